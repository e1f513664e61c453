#include "learn/autoencoder/batch_schedule.h"

/* Larger batches share more pairs; smaller ones need less memory, and keep more cores busy. */
enum { MIN_BATCH_TOKENS = 4096, MAX_BATCH_TOKENS = 32768, WANTED_BATCHES = 8 };

/* A token needs at most three candidates' encodings and one gradient. */
enum { VECTORS_PER_TOKEN = 4, MEMORY_BUDGET = 900 << 20 };

typedef struct {
    Range stream;
    uint32_t origin;
} IndexedStream;

static int longest_first(const void *left, const void *right) {
    const IndexedStream *a = left;
    const IndexedStream *b = right;
    if (a->stream.count != b->stream.count) {
        return a->stream.count > b->stream.count ? -1 : 1;
    }
    return (a->origin > b->origin) - (a->origin < b->origin);
}

static void sort_streams(BatchSchedule *schedule, const Ranges *streams) {
    Array(IndexedStream) entries = {0};
    for (uint32_t i = 0; i < streams->count; i++) {
        array_push(&entries, (IndexedStream){streams->items[i], i});
    }
    array_sort(&entries, longest_first);
    array_each(entry, &entries) {
        array_push(&schedule->streams, entry->stream);
        array_push(&schedule->origins, entry->origin);
    }
    array_free(&entries);
}

BatchSchedule batch_schedule_make(const uint32_t *tokens, const Ranges *streams) {
    BatchSchedule schedule = {0};
    sort_streams(&schedule, streams);
    uint64_t total = 0;
    array_each(stream, streams) {
        total += stream->count;
    }
    uint64_t limit = MIN(MAX(total / WANTED_BATCHES + 1, MIN_BATCH_TOKENS), MAX_BATCH_TOKENS);
    uint64_t filled = 0;
    array_each(stream, &schedule.streams) {
        if (schedule.batches.count == 0 || filled >= limit) {
            array_push(&schedule.batches, (StreamBatch){tokens, stream, 0});
            filled = 0;
        }
        array_last(&schedule.batches)->count++;
        filled += stream->count;
    }
    return schedule;
}

void batch_schedule_free(BatchSchedule *schedule) {
    array_free(&schedule->streams);
    array_free(&schedule->origins);
    array_free(&schedule->batches);
}

uint32_t batch_schedule_threads(const BatchSchedule *schedule, uint32_t width, uint32_t jobs) {
    uint64_t bytes = 0;
    uint32_t threads = 0;
    for (; threads < MIN(jobs, schedule->batches.count); threads++) {
        StreamBatch batch = schedule->batches.items[threads];
        for (uint32_t i = 0; i < batch.count; i++) {
            bytes += (uint64_t)batch.streams[i].count * VECTORS_PER_TOKEN * width * sizeof(float);
        }
        if (bytes > MEMORY_BUDGET) {
            break;
        }
    }
    return MAX(threads, 1);
}

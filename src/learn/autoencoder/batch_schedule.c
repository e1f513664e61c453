#include "learn/autoencoder/batch_schedule.h"

/* Larger batches share more pairs; smaller ones need less memory, and keep more cores busy. */
enum { MIN_BATCH_TOKENS = 4096, MAX_BATCH_TOKENS = 32768, WANTED_BATCHES = 8 };

/* A token needs at most three candidates' encodings and one gradient. */
enum { VECTORS_PER_TOKEN = 4, MEMORY_BUDGET = 900 << 20 };

static int longest_first(const void *left, const void *right, void *streams) {
    uint32_t a = ((const Range *)streams)[*(const uint32_t *)left].count;
    uint32_t b = ((const Range *)streams)[*(const uint32_t *)right].count;
    return a != b ? (a < b) - (a > b) : indices_compare(left, right);
}

BatchSchedule batch_schedule_make(const uint32_t *tokens, const Ranges *streams) {
    BatchSchedule schedule = {0};
    uint64_t total = 0;
    for (uint32_t i = 0; i < streams->count; i++) {
        array_push(&schedule.origins, i);
        total += streams->items[i].count;
    }
    if (streams->count > 0) {
        qsort_r(schedule.origins.items, streams->count, sizeof(uint32_t), longest_first,
                streams->items);
    }
    array_each(origin, &schedule.origins) {
        array_push(&schedule.streams, streams->items[*origin]);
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

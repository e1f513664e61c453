#include "learn/autoencoder/encode.h"

#include <string.h>

#include "base/parallel.h"
#include "learn/autoencoder/batch_schedule.h"

typedef struct {
    PackedNetwork packed;
    Pooling pooling;
    BatchSchedule schedule;
    const uint32_t *rows;
    const ComputeContext *compute;
    Matrix *encodings;
    Pairs *tables; /* one per thread */
} EncodeJob;

/* Adds the mean of the vectors of all vertices in the tree of `root`. */
static void add_mean(const Pairs *pairs, uint32_t root, uint32_t tokens, const Kernels *kernels,
                     float *out) {
    uint32_t width = pairs->packed->embeddings->width;
    Indices stack = {0};
    array_push(&stack, root);
    while (stack.count > 0) {
        uint32_t vertex = stack.items[--stack.count];
        kernels->add_scaled(out, pairs_vector(pairs, vertex), 1 / (2 * (float)tokens - 1), width);
        if (vertex >= pairs_first_vertex(pairs)) {
            array_push(&stack, pairs_at(pairs, vertex)->children[0]);
            array_push(&stack, pairs_at(pairs, vertex)->children[1]);
        }
    }
    array_free(&stack);
}

static void write_encoding(const EncodeJob *job, const Pairs *pairs, uint32_t root, uint32_t tokens,
                           uint32_t row) {
    float *out = matrix_row(job->encodings, row);
    memset(out, 0, job->encodings->width * sizeof(float));
    if (root != NONE && job->pooling == POOLING_MEAN) {
        add_mean(pairs, root, tokens, job->compute->kernels, out);
    } else if (root != NONE) {
        matrix_set_row(job->encodings, row, pairs_vector(pairs, root));
    }
}

static void encode_batch(void *context, uint32_t item, uint32_t thread) {
    EncodeJob *job = context;
    if (compute_stopped(job->compute)) {
        return;
    }
    StreamBatch batch = job->schedule.batches.items[item];
    const uint32_t *origins =
        job->schedule.origins.items + (batch.streams - job->schedule.streams.items);
    uint32_t *roots = memory_zeroed(batch.count, sizeof(uint32_t));
    if (greedy_parse(batch, &job->packed, job->compute, &job->tables[thread], roots)) {
        for (uint32_t i = 0; i < batch.count; i++) {
            write_encoding(job, &job->tables[thread], roots[i], batch.streams[i].count,
                           job->rows[origins[i]]);
        }
    }
    free(roots);
}

void encode_streams(const Network *network, Pooling pooling, const uint32_t *tokens,
                    const Ranges *streams, const uint32_t *rows, const ComputeContext *compute,
                    Matrix *encodings) {
    EncodeJob job = {.packed = network_pack(network),
                     .pooling = pooling,
                     .schedule = batch_schedule_make(tokens, streams),
                     .rows = rows,
                     .compute = compute,
                     .encodings = encodings};
    uint32_t threads = batch_schedule_threads(&job.schedule, encodings->width, compute->jobs);
    job.tables = memory_zeroed(threads, sizeof(Pairs));
    parallel_for(job.schedule.batches.count, threads, encode_batch, &job);
    for (uint32_t thread = 0; thread < threads; thread++) {
        pairs_free(&job.tables[thread]);
    }
    free(job.tables);
    batch_schedule_free(&job.schedule);
    packed_network_free(&job.packed);
}

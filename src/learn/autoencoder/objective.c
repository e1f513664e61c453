#include "learn/autoencoder/objective.h"

#include <cblas.h>
#include <string.h>

#include "base/parallel.h"
#include "learn/autoencoder/batch_schedule.h"

/* The workspace and the result of one batch. */
typedef struct {
    Pairs pairs;
    Matrix deltas;
    Network gradient;
    PassTotals totals;
} BatchState;

struct Objective {
    Network *network;
    const ComputeContext *compute;
    BatchSchedule schedule;
    Matrix anchors;
    uint32_t *counts; /* of each tuned term, in the streams */
    BatchState *threads;
    uint32_t thread_count;
    PackedNetwork packed;
    uint32_t first_batch; /* of those that the threads work on */
};

static void set_anchors(Objective *objective, uint32_t terms, const uint32_t *tokens) {
    const Matrix *embeddings = &objective->network->parts[PART_EMBEDDINGS];
    objective->anchors = matrix_reserved(terms, embeddings->width);
    for (uint32_t term = 0; term < terms; term++) {
        matrix_set_row(&objective->anchors, term, matrix_row(embeddings, term));
    }
    objective->counts = memory_zeroed(terms, sizeof(uint32_t));
    array_each(stream, &objective->schedule.streams) {
        for (uint32_t at = stream->first; at < stream->first + stream->count; at++) {
            if (tokens[at] < terms) {
                objective->counts[tokens[at]]++;
            }
        }
    }
}

Objective *objective_new(Network *network, uint32_t tuned_terms, const uint32_t *tokens,
                         const Ranges *streams, const ComputeContext *compute) {
    /* Batches run in parallel already, and OpenBLAS's threads would make the rounding of sums
     * depend on the number of cores. */
    openblas_set_num_threads(1);
    Objective *objective = memory_zeroed(1, sizeof(Objective));
    objective->network = network;
    objective->compute = compute;
    objective->schedule = batch_schedule_make(tokens, streams);
    set_anchors(objective, tuned_terms, tokens);
    uint32_t width = network_width(network);
    objective->thread_count = batch_schedule_threads(&objective->schedule, width, compute->jobs);
    objective->threads = memory_zeroed(objective->thread_count, sizeof(BatchState));
    for (uint32_t i = 0; i < objective->thread_count; i++) {
        objective->threads[i].gradient = network_zeroed(width, tuned_terms);
    }
    return objective;
}

void objective_free(Objective *objective) {
    for (uint32_t i = 0; i < objective->thread_count; i++) {
        pairs_free(&objective->threads[i].pairs);
        matrix_free(&objective->threads[i].deltas);
        network_free(&objective->threads[i].gradient);
    }
    free(objective->threads);
    free(objective->counts);
    matrix_free(&objective->anchors);
    batch_schedule_free(&objective->schedule);
    free(objective);
}

/* The number of variables in a part: as many as its gradient has. */
static size_t part_size(const Objective *objective, NetworkPart part) {
    return matrix_size(&objective->threads->gradient.parts[part]);
}

size_t objective_size(const Objective *objective) {
    size_t size = 0;
    for (uint32_t part = 0; part < NETWORK_PARTS; part++) {
        size += part_size(objective, part);
    }
    return size;
}

void objective_get(const Objective *objective, double *variables) {
    for (uint32_t part = 0; part < NETWORK_PARTS; part++) {
        for (size_t i = 0; i < part_size(objective, part); i++) {
            *variables++ = objective->network->parts[part].values[i];
        }
    }
}

void objective_set(Objective *objective, const double *variables) {
    for (uint32_t part = 0; part < NETWORK_PARTS; part++) {
        for (size_t i = 0; i < part_size(objective, part); i++) {
            objective->network->parts[part].values[i] = (float)*variables++;
        }
    }
}

static void run_batch(void *context, uint32_t item, __attribute__((unused)) uint32_t number) {
    Objective *objective = context;
    BatchState *thread = &objective->threads[item];
    for (uint32_t part = 0; part < NETWORK_PARTS; part++) {
        matrix_clear(&thread->gradient.parts[part]);
    }
    StreamBatch batch = objective->schedule.batches.items[objective->first_batch + item];
    if (greedy_parse(batch, &objective->packed, objective->compute, &thread->pairs, NULL)) {
        thread->totals =
            backprop(&thread->pairs, objective->compute, &thread->deltas, &thread->gradient);
    }
}

static void collect(const BatchState *thread, double *gradient, PassTotals *totals) {
    for (uint32_t part = 0; part < NETWORK_PARTS; part++) {
        const Matrix *from = &thread->gradient.parts[part];
        for (size_t i = 0; i < matrix_size(from); i++) {
            *gradient++ += from->values[i];
        }
    }
    totals->error += thread->totals.error;
    totals->merges += thread->totals.merges;
    totals->computed_pairs += thread->totals.computed_pairs;
    totals->merged_pairs += thread->totals.merged_pairs;
}

/* Batches are summed in their own order, so the number of threads does not change the rounding. */
static void sum_batches(Objective *objective, double *gradient, PassTotals *totals) {
    uint32_t batches = objective->schedule.batches.count;
    objective->packed = network_pack(objective->network);
    objective->first_batch = 0;
    while (objective->first_batch < batches && !compute_stopped(objective->compute)) {
        uint32_t count = MIN(objective->thread_count, batches - objective->first_batch);
        parallel_for(count, count, run_batch, objective);
        for (uint32_t i = 0; i < count; i++) {
            collect(&objective->threads[i], gradient, totals);
        }
        objective->first_batch += count;
    }
    packed_network_free(&objective->packed);
}

static double anchor_cost(const Objective *objective, double *embedding_gradient) {
    const Matrix *anchors = &objective->anchors;
    double cost = 0;
    for (uint32_t term = 0; term < anchors->rows; term++) {
        const float *anchor = matrix_row(anchors, term);
        const float *embedding = matrix_row(&objective->network->parts[PART_EMBEDDINGS], term);
        double weight = objective->counts[term];
        for (uint32_t i = 0; i < anchors->width; i++) {
            double offset = (double)embedding[i] - anchor[i];
            cost += weight * offset * offset;
            *embedding_gradient++ += 2 * weight * offset;
        }
    }
    return cost;
}

double objective_evaluate(Objective *objective, double *gradient, PassTotals *totals) {
    size_t size = objective_size(objective);
    memset(gradient, 0, size * sizeof(double));
    *totals = (PassTotals){0};
    sum_batches(objective, gradient, totals);
    double *embedding_gradient = gradient + size - part_size(objective, PART_EMBEDDINGS);
    double cost = totals->error + anchor_cost(objective, embedding_gradient);
    double scale = 1 / (double)MAX(totals->merges, 1);
    for (size_t i = 0; i < size; i++) {
        gradient[i] *= scale;
    }
    return cost * scale;
}

#include "learn/objective.h"

#include <cblas.h>
#include <string.h>

#include "base/parallel.h"
#include "learn/schedule.h"

/* The workspace and the result of one batch. */
typedef struct {
    Pairs pairs;
    Matrix deltas;
    Network gradient;
    Tally tally;
} Lane;

struct Objective {
    Network *network;
    const Crew *crew;
    Schedule schedule;
    Matrix anchors;
    uint32_t *counts; /* of each tuned term, in the streams */
    Lane *lanes;
    uint32_t lane_count;
    Coder coder;
    uint32_t first_batch; /* of those that the lanes work on */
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
                         const Ranges *streams, const Crew *crew) {
    /* The lanes are the threads. OpenBLAS's own would also make sums depend on the core count. */
    openblas_set_num_threads(1);
    Objective *objective = memory_zeroed(1, sizeof(Objective));
    objective->network = network;
    objective->crew = crew;
    objective->schedule = schedule_make(tokens, streams);
    set_anchors(objective, tuned_terms, tokens);
    uint32_t width = network_width(network);
    objective->lane_count = schedule_lanes(&objective->schedule, width, crew->jobs);
    objective->lanes = memory_zeroed(objective->lane_count, sizeof(Lane));
    for (uint32_t i = 0; i < objective->lane_count; i++) {
        objective->lanes[i].gradient = network_zeroed(width, tuned_terms);
    }
    return objective;
}

void objective_free(Objective *objective) {
    for (uint32_t i = 0; i < objective->lane_count; i++) {
        pairs_free(&objective->lanes[i].pairs);
        matrix_free(&objective->lanes[i].deltas);
        network_free(&objective->lanes[i].gradient);
    }
    free(objective->lanes);
    free(objective->counts);
    matrix_free(&objective->anchors);
    schedule_free(&objective->schedule);
    free(objective);
}

/* The number of variables in a part: as many as its gradient has. */
static size_t part_size(const Objective *objective, Part part) {
    return matrix_size(&objective->lanes->gradient.parts[part]);
}

size_t objective_size(const Objective *objective) {
    size_t size = 0;
    for (uint32_t part = 0; part < PARTS; part++) {
        size += part_size(objective, part);
    }
    return size;
}

void objective_get(const Objective *objective, double *variables) {
    for (uint32_t part = 0; part < PARTS; part++) {
        for (size_t i = 0; i < part_size(objective, part); i++) {
            *variables++ = objective->network->parts[part].values[i];
        }
    }
}

void objective_set(Objective *objective, const double *variables) {
    for (uint32_t part = 0; part < PARTS; part++) {
        for (size_t i = 0; i < part_size(objective, part); i++) {
            objective->network->parts[part].values[i] = (float)*variables++;
        }
    }
}

static void run_batch(void *context, uint32_t item, __attribute__((unused)) uint32_t thread) {
    Objective *objective = context;
    Lane *lane = &objective->lanes[item];
    for (uint32_t part = 0; part < PARTS; part++) {
        matrix_clear(&lane->gradient.parts[part]);
    }
    Batch batch = objective->schedule.batches.items[objective->first_batch + item];
    if (greedy_parse(batch, &objective->coder, objective->crew, &lane->pairs, NULL)) {
        lane->tally = backprop(&lane->pairs, objective->crew, &lane->deltas, &lane->gradient);
    }
}

static void collect(const Lane *lane, double *gradient, Tally *tally) {
    for (uint32_t part = 0; part < PARTS; part++) {
        const Matrix *from = &lane->gradient.parts[part];
        for (size_t i = 0; i < matrix_size(from); i++) {
            *gradient++ += from->values[i];
        }
    }
    tally->error += lane->tally.error;
    tally->merges += lane->tally.merges;
    tally->computed_pairs += lane->tally.computed_pairs;
    tally->merged_pairs += lane->tally.merged_pairs;
}

/* Batches are summed in their own order, so the number of lanes does not change the rounding. */
static void sum_batches(Objective *objective, double *gradient, Tally *tally) {
    uint32_t batches = objective->schedule.batches.count;
    objective->coder = coder_of(objective->network);
    objective->first_batch = 0;
    while (objective->first_batch < batches && !crew_stopped(objective->crew)) {
        uint32_t count = MIN(objective->lane_count, batches - objective->first_batch);
        parallel_for(count, count, run_batch, objective);
        for (uint32_t i = 0; i < count; i++) {
            collect(&objective->lanes[i], gradient, tally);
        }
        objective->first_batch += count;
    }
    coder_free(&objective->coder);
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

double objective_evaluate(Objective *objective, double *gradient, Tally *tally) {
    size_t size = objective_size(objective);
    memset(gradient, 0, size * sizeof(double));
    *tally = (Tally){0};
    sum_batches(objective, gradient, tally);
    double *embedding_gradient = gradient + size - part_size(objective, PART_EMBEDDINGS);
    double cost = tally->error + anchor_cost(objective, embedding_gradient);
    double scale = 1 / (double)MAX(tally->merges, 1);
    for (size_t i = 0; i < size; i++) {
        gradient[i] *= scale;
    }
    return cost * scale;
}

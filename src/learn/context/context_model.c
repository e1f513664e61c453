#include "learn/context/context_model.h"

#include <math.h>

#include "learn/context/context_weights.h"

/* The score of a candidate of which the model knows nothing. */
#define UNKNOWN (-INFINITY)

ContextModel context_model_open(const Model *model, const Matrix *weights) {
    ContextModel context = {.index = token_index_build(model), .weights = weights};
    context.counts = pattern_counts_build(&context.index);
    return context;
}

void context_model_free(ContextModel *context) {
    token_index_free(&context->index);
    pattern_counts_free(&context->counts);
}

/* Each unknown candidate gets a probability of 1 / count, and the others a softmax of the rest. */
static void scores_to_costs(float *values, uint32_t count) {
    float highest = UNKNOWN;
    for (uint32_t i = 0; i < count; i++) {
        highest = MAX(highest, values[i]);
    }
    float sum = 0;
    float known = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!isinf(values[i])) {
            sum += expf(values[i] - highest);
            known++;
        }
    }
    float even = logf((float)MAX(count, 1));
    float shift = known > 0 ? logf(sum / known) : 0;
    for (uint32_t i = 0; i < count; i++) {
        values[i] = even + (isinf(values[i]) ? 0 : highest - values[i] + shift);
    }
}

void context_model_name_costs(const ContextModel *context, uint32_t statement, Span span,
                              const Symbol *names, uint32_t count, float *costs) {
    Hole hole = context->weights ? hole_of(&context->index, statement, span) : (Hole){0};
    Features features;
    for (uint32_t i = 0; i < count; i++) {
        costs[i] = UNKNOWN;
        if (context->weights) {
            features_of_name(&hole, &context->counts, names[i], &features);
            costs[i] = context_weights_score(context->weights, &features);
        }
    }
    scores_to_costs(costs, count);
}

void context_model_statement_costs(const ContextModel *context, uint32_t statement, Span span,
                                   const uint32_t *candidates, uint32_t count, float *costs) {
    const TokenIndex *index = &context->index;
    Hole hole = context->weights ? hole_of(index, statement, span) : (Hole){0};
    Features features;
    for (uint32_t i = 0; i < count; i++) {
        costs[i] = UNKNOWN;
        if (context->weights && index->copies_of.items[candidates[i]] != NONE) {
            features_of_statement(
                &hole, &index->copies.items[index->copies_of.items[candidates[i]]], &features);
            costs[i] = context_weights_score(context->weights, &features);
        }
    }
    scores_to_costs(costs, count);
}

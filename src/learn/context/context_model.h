/* The context model judges how well a name or a statement fits the code around a place. It is
 * log-linear: among the candidates for a hole, the probability of each is proportional to e^(the
 * sum of the weights of its features). */
#ifndef DEEPREPAIR_LEARN_CONTEXT_CONTEXT_MODEL_H
#define DEEPREPAIR_LEARN_CONTEXT_CONTEXT_MODEL_H

#include "learn/context/patterns.h"
#include "learn/kernels/compute_context.h"
#include "learn/learn.h"

/* A zeroed ContextModel gives all candidates the same cost. */
typedef struct {
    TokenIndex index;
    PatternCounts counts;
    const Matrix *weights;
} ContextModel;

/* Borrows the model and the weights, which need not be trained until a cost is asked for. */
ContextModel context_model_open(const Model *model, const Matrix *weights);
void context_model_free(ContextModel *context);

/* See learned_name_costs and learned_statement_costs. */
void context_model_name_costs(const ContextModel *context, uint32_t statement, Span span,
                              const Symbol *names, uint32_t count, float *costs);
void context_model_statement_costs(const ContextModel *context, uint32_t statement, Span span,
                                   const uint32_t *candidates, uint32_t count, float *costs);

/* The result is one row, whose width is a power of two. A feature's hash picks its weight. */
Matrix context_weights_train(const TokenIndex *index, const PatternCounts *counts,
                             const LearnSettings *settings, const ComputeContext *compute);

#endif

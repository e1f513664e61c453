/* The weights of the context model, which is log-linear: among the candidates for a hole, the
 * probability of each is proportional to e^(the sum of the weights of its features). */
#ifndef DEEPREPAIR_LEARN_CONTEXT_CONTEXT_WEIGHTS_H
#define DEEPREPAIR_LEARN_CONTEXT_CONTEXT_WEIGHTS_H

#include "learn/context/features.h"
#include "learn/kernels/compute_context.h"
#include "learn/learn.h"

/* The result is one row, whose width is a power of two. A feature's hash picks its weight. */
Matrix context_weights_train(const TokenIndex *index, const PatternCounts *counts,
                             const LearnSettings *settings, const ComputeContext *compute);

/* The sum of the features' weights. */
float context_weights_score(const Matrix *weights, const Features *features);

#endif

/* Backpropagation through structure, over the trees that greedy_parse left in a table of pairs. */
#ifndef DEEPREPAIR_LEARN_AUTOENCODER_BACKPROP_H
#define DEEPREPAIR_LEARN_AUTOENCODER_BACKPROP_H

#include "learn/autoencoder/pairs.h"

/* What a pass over streams found, and what it took. */
typedef struct {
    double error; /* summed over all merges */
    uint64_t merges;
    uint64_t computed_pairs;
    uint64_t merged_pairs; /* distinct within their batch */
} PassTotals;

/* Adds the gradient of the summed error to `gradient`, which may have rows for only the first
 * terms. `deltas` is scratch: it may start empty, and the caller frees it. */
PassTotals backprop(Pairs *pairs, const ComputeContext *compute, Matrix *deltas, Network *gradient);

#endif

/* The autoencoder's cost as a function of one vector of doubles, which is what L-BFGS minimizes:
 *
 *     (sum of the merges' errors + sum over tokens of |embedding - its anchor|^2) / merges
 *
 * The first sum alone is least when all embeddings are equal. The second prevents that collapse: a
 * term's anchor is the embedding that it started with. */
#ifndef DEEPREPAIR_LEARN_AUTOENCODER_OBJECTIVE_H
#define DEEPREPAIR_LEARN_AUTOENCODER_OBJECTIVE_H

#include "learn/autoencoder/backprop.h"
#include "learn/corpus.h"

typedef struct Objective Objective;

/* The variables are the weights of `network`, and the embeddings of its first `tuned_terms` terms.
 * The streams are ranges in `tokens`. Borrows the network, the tokens and the compute context. */
Objective *objective_new(Network *network, uint32_t tuned_terms, const uint32_t *tokens,
                         const Ranges *streams, const ComputeContext *compute);

void objective_free(Objective *objective);

/* The number of variables. */
size_t objective_size(const Objective *objective);

/* Copy the variables out of the network, and into it. */
void objective_get(const Objective *objective, double *variables);
void objective_set(Objective *objective, const double *variables);

/* The cost of the network as it is, with its gradient: one epoch. */
double objective_evaluate(Objective *objective, double *gradient, PassTotals *totals);

#endif

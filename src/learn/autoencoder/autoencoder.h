/* Training the recursive autoencoder on the file corpus, by batch L-BFGS. */
#ifndef DEEPREPAIR_LEARN_AUTOENCODER_AUTOENCODER_H
#define DEEPREPAIR_LEARN_AUTOENCODER_AUTOENCODER_H

#include "learn/autoencoder/backprop.h"
#include "learn/corpus.h"

/* An untrained network. It takes over skip-gram's embeddings, and scales each to length 1. */
Network autoencoder_start(Matrix *embeddings, const LearnSettings *settings);

typedef struct {
    double first_error; /* per merge; both are 0 if there was no epoch or no merge */
    double last_error;
    uint32_t epochs;
    uint64_t merges; /* this and the rest are sums over all epochs */
    uint64_t computed_pairs;
    uint64_t merged_pairs;
} Training;

/* Leaves in `network` the parameters of least cost. */
Training autoencoder_train(Network *network, const Corpora *corpora, const LearnSettings *settings,
                           const ComputeContext *compute);

#endif

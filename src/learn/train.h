/* The whole method, from corpora to a trained model. */
#ifndef DEEPREPAIR_LEARN_TRAIN_H
#define DEEPREPAIR_LEARN_TRAIN_H

#include "learn/context/context_model.h"
#include "learn/trained_model.h"

/* The embeddings, the autoencoder and the encodings. The model then needs train_later_steps. */
TrainedModel train_network(const Corpora *corpora, const LearnSettings *settings,
                           const ComputeContext *compute);

/* Trains the clusters and the context model of a model that fits the corpora, unless it has them
 * for these settings. Those must give the same network as its own. */
void train_later_steps(TrainedModel *trained, const Corpora *corpora, const ContextModel *context,
                       const LearnSettings *settings, const ComputeContext *compute);

#endif

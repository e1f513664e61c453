/* The whole method, from corpora to a trained model. */
#ifndef DEEPREPAIR_LEARN_TRAIN_H
#define DEEPREPAIR_LEARN_TRAIN_H

#include "learn/context/context_model.h"
#include "learn/trained_model.h"

TrainedModel train_model(const Corpora *corpora, const ContextModel *context,
                         const LearnSettings *settings, const ComputeContext *compute);

/* Gives a model that fits the corpora other settings, which must have the same network. It trains
 * the clusters and the context model anew if their settings change. */
void train_later_steps(TrainedModel *trained, const Corpora *corpora, const ContextModel *context,
                       const LearnSettings *settings, const ComputeContext *compute);

#endif

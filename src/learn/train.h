/* The whole method, from corpora to a trained model. */
#ifndef DEEPREPAIR_LEARN_TRAIN_H
#define DEEPREPAIR_LEARN_TRAIN_H

#include "learn/trained_model.h"

TrainedModel train_model(const Corpora *corpora, const LearnSettings *settings,
                         const ComputeContext *compute);

#endif

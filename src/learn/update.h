/* Following small changes to a program without training again. */
#ifndef DEEPREPAIR_LEARN_UPDATE_H
#define DEEPREPAIR_LEARN_UPDATE_H

#include "learn/trained_model.h"

/* Whether the corpora are still close to those of the training, however many updates have been
 * made since. */
bool model_can_be_updated(const TrainedModel *trained, const Corpora *corpora);

/* Keeps the weights, the centroids and all that is known of unchanged terms and elements. Embeds
 * and clusters new terms, and encodes changed elements. Needs model_can_be_updated. */
void update_model(TrainedModel *trained, const Corpora *corpora, const ComputeContext *compute);

#endif

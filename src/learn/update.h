/* Following small changes to a program without training again. */
#ifndef DEEPREPAIR_LEARN_UPDATE_H
#define DEEPREPAIR_LEARN_UPDATE_H

#include "learn/trained_model.h"

/* Whether the trained model was made for exactly these corpora, and numbers everything as they do.
 */
bool update_is_needless(const TrainedModel *trained, const Corpora *corpora);

/* Whether the corpora are still close to those of the training, however many updates lie between.
 */
bool update_is_enough(const TrainedModel *trained, const Corpora *corpora);

/* Keeps the weights, the centroids and all that is known of unchanged terms and elements. Embeds
 * and clusters new terms, and encodes changed elements. Needs update_is_enough. */
TrainedModel update_model(const TrainedModel *earlier, const Corpora *corpora,
                          const ComputeContext *compute);

#endif

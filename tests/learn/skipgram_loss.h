/* How well skip-gram predicts a text, for its tests and for learn_bench. */
#ifndef DEEPREPAIR_TESTS_LEARN_SKIPGRAM_LOSS_H
#define DEEPREPAIR_TESTS_LEARN_SKIPGRAM_LOSS_H

#include "learn/embedding/skipgram.h"

/* The mean of -ln p(term | other term) over all pairs of one stream that are at most `window`
 * tokens apart. The streams are ranges in `tokens`. */
double skipgram_loss(const SkipGram *skipgram, const uint32_t *tokens, const Ranges *streams,
                     uint32_t window);

#endif

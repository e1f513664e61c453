/* The greedy procedure: in each stream, merge the two neighbours of least error (the leftmost, of
 * equals) until one vertex is left. */
#ifndef DEEPREPAIR_LEARN_AUTOENCODER_GREEDY_H
#define DEEPREPAIR_LEARN_AUTOENCODER_GREEDY_H

#include "learn/autoencoder/pairs.h"
#include "learn/corpus.h"

/* Streams that are parsed together. */
typedef struct {
    const uint32_t *tokens;
    const Range *streams; /* in `tokens` */
    uint32_t count;
} StreamBatch;

/* Fills `pairs` with the streams' trees. `roots`, unless NULL, receives each stream's last vertex,
 * or NONE for an empty stream. False if asked to stop. */
bool greedy_parse(StreamBatch batch, const PackedNetwork *packed, const ComputeContext *compute,
                  Pairs *pairs, uint32_t *roots);

#endif

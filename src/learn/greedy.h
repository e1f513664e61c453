/* The greedy procedure: in each stream, merge the two neighbours of least error (the leftmost, of
 * equals) until one vertex is left. */
#ifndef DEEPREPAIR_LEARN_GREEDY_H
#define DEEPREPAIR_LEARN_GREEDY_H

#include "learn/corpus.h"
#include "learn/pairs.h"

/* Streams that are parsed together. */
typedef struct {
    const uint32_t *tokens;
    const Range *streams; /* in `tokens` */
    uint32_t count;
} Batch;

/* Fills `pairs` with the streams' trees. `roots`, unless NULL, receives each stream's last vertex,
 * or NONE for an empty stream. False if asked to stop. */
bool greedy_parse(Batch batch, const Coder *coder, const Crew *crew, Pairs *pairs, uint32_t *roots);

#endif

/* Splits streams into batches. Streams of like length share a batch, so that they end together and
 * the matrix products stay tall. The split does not depend on the number of jobs. */
#ifndef DEEPREPAIR_LEARN_AUTOENCODER_SCHEDULE_H
#define DEEPREPAIR_LEARN_AUTOENCODER_SCHEDULE_H

#include "learn/autoencoder/greedy.h"

typedef struct {
    Ranges streams;  /* longest first */
    Indices origins; /* where each of them stood in the input */
    Array(StreamBatch) batches;
} Schedule;

Schedule schedule_make(const uint32_t *tokens, const Ranges *streams);
void schedule_free(Schedule *schedule);

/* How many batches to work on at once: at most `jobs`, and no more than fit the memory budget. */
uint32_t schedule_threads(const Schedule *schedule, uint32_t width, uint32_t jobs);

#endif

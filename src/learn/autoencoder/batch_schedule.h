/* Splits streams into batches. Streams of like length share a batch, so that they end together and
 * the matrix products stay tall. The split does not depend on the number of jobs. */
#ifndef DEEPREPAIR_LEARN_AUTOENCODER_BATCH_SCHEDULE_H
#define DEEPREPAIR_LEARN_AUTOENCODER_BATCH_SCHEDULE_H

#include "learn/autoencoder/greedy.h"

typedef struct {
    Ranges streams;  /* longest first */
    Indices origins; /* where each of them stood in the input */
    Array(StreamBatch) batches;
} BatchSchedule;

BatchSchedule batch_schedule_make(const uint32_t *tokens, const Ranges *streams);
void batch_schedule_free(BatchSchedule *schedule);

/* How many batches to work on at once: at most `jobs`, and no more than fit the memory budget. */
uint32_t batch_schedule_threads(const BatchSchedule *schedule, uint32_t width, uint32_t jobs);

#endif

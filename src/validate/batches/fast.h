/* Compiles the candidates of a validation queue in batches, and runs them on all jobs. */
#ifndef DEEPREPAIR_VALIDATE_BATCHES_FAST_H
#define DEEPREPAIR_VALIDATE_BATCHES_FAST_H

#include "validate/executor.h"
#include "validate/validation_queue.h"

/* The queue is open. It gets the verdicts, and the first error. */
void fast_judge(Executor *executors, uint32_t jobs, ValidationQueue *queue);

#endif

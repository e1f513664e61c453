/* Compiles the candidates of a validation queue in batches, and runs them on all jobs. */
#ifndef DEEPREPAIR_VALIDATE_BATCHES_FAST_H
#define DEEPREPAIR_VALIDATE_BATCHES_FAST_H

#include "validate/executor.h"
#include "validate/validation_queue.h"

typedef struct {
    Executor *executors;
    uint32_t jobs;
    ValidationQueue
        *queue; /* open; it gets the verdicts of those that do not compile, and errors */
    bool with_probes;
    /* For each variant that compiles and is still wanted. The executor has its classes. */
    bool (*run)(void *context, Executor *executor, const Variant *variant, Error *error);
    /* For one on which the warm compiler crashes even when it is alone. May be NULL. */
    bool (*run_uncompiled)(void *context, Executor *executor, const Variant *variant, Error *error);
    void *context;
} FastPass;

void fast_run(const FastPass *pass);

#endif

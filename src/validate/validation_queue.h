/* Candidates that wait for verdicts, shared by the jobs that give them. */
#ifndef DEEPREPAIR_VALIDATE_VALIDATION_QUEUE_H
#define DEEPREPAIR_VALIDATE_VALIDATION_QUEUE_H

#include <pthread.h>

#include "validate/journal.h"

typedef struct {
    const Candidate *candidates;
    ValidationResult *results; /* those with VERDICT_NONE are wanted */
    uint32_t count;
    uint32_t enough; /* once so many pass, the ones after them need no verdict */
    ValidationOptions options;
    void (*on_judged)(void *context, uint32_t judged); /* optional; called from any job */
    void *context;

    /* The validator's own. */
    Journal *journal;
    const Goal *goal;
    const Progress *progress;
    pthread_mutex_t lock;
    Indices passing;
    atomic_uint needed; /* candidates from this one on need no verdict; the caller may read it */
    atomic_uint judged;
    bool failed;
    Error *error;
} ValidationQueue;

/* Takes the verdicts that the journal has. The first failure goes to `error`. */
void validation_queue_open(ValidationQueue *queue, Journal *journal, const Goal *goal,
                           const Progress *progress, Error *error);

/* False if a job failed. */
bool validation_queue_close(ValidationQueue *queue);

/* False once a verdict on this candidate would be of no use. */
bool validation_queue_wants(const ValidationQueue *queue, uint32_t candidate);

void validation_queue_record(ValidationQueue *queue, uint32_t candidate, ValidationResult result);
/* Past the deadline it does nothing, since the work in flight is then broken off. */
void validation_queue_fail(ValidationQueue *queue, const Error *error);

#endif

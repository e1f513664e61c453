/* Candidates that wait for verdicts, shared by the jobs that give them. */
#ifndef DEEPREPAIR_VALIDATE_DOCKET_H
#define DEEPREPAIR_VALIDATE_DOCKET_H

#include <pthread.h>

#include "validate/journal.h"

typedef struct {
    const Candidate *candidates;
    Ruling *rulings; /* those with VERDICT_NONE are wanted */
    uint32_t count;
    uint32_t enough; /* once so many pass, the ones after them need no verdict */
    Terms terms;

    /* The validator's own. */
    Journal *journal;
    const Progress *progress;
    pthread_mutex_t lock;
    Indices passing;
    atomic_uint needed; /* candidates from this one on need no verdict; the caller may read it */
    atomic_uint judged;
    bool failed;
    Error *error;
} Docket;

/* Takes the verdicts that the journal has. The first failure goes to `error`. */
void docket_open(Docket *docket, Journal *journal, const Progress *progress, Error *error);

/* False if a job failed. */
bool docket_close(Docket *docket);

/* False once a verdict on this candidate would be of no use. */
bool docket_wants(const Docket *docket, uint32_t candidate);

void docket_record(Docket *docket, uint32_t candidate, Ruling ruling);
void docket_fail(Docket *docket, const Error *error);

#endif

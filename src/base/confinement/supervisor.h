/* A thread that answers the stopped calls of one child and its descendants. Having a thread, they
 * never wait for whoever reads the child's channels. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_SUPERVISOR_H
#define DEEPREPAIR_BASE_CONFINEMENT_SUPERVISOR_H

#include "base/confinement/attempt_log.h"
#include "base/confinement/confinement.h"

typedef struct Supervisor Supervisor;

typedef struct {
    int listener; /* is taken over, even on failure */
    pid_t child;
    pid_t group;
    const Confinement *confinement; /* these two are copied */
    const Strings *writable;        /* the first is the child's own folder */
    AttemptLog *log;                /* gets each attempt before it goes on */
} SupervisorSetup;

Supervisor *supervisor_start(const SupervisorSetup *setup, Error *error);

/* Accepts NULL. */
void supervisor_stop(Supervisor *supervisor);

#endif

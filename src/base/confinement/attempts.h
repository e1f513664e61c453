/* What a confined child tried to do beyond its own files, sockets and processes. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_ATTEMPTS_H
#define DEEPREPAIR_BASE_CONFINEMENT_ATTEMPTS_H

#include "base/arena.h"

/* The target of each of the first three is a service, as services.h writes one. */
typedef enum {
    ATTEMPT_SERVICE, /* on another's socket: one of this machine, or a host that has a route */
    ATTEMPT_HOST,    /* it looked up a name, or turned to a host that it may not have reached */
    ATTEMPT_PORT,    /* on a port of this machine, on which nothing is seen to listen */
    ATTEMPT_WRITE,   /* a refused change of the file at this path */
    ATTEMPT_SIGNAL,  /* a refused signal to the process of this number */
    ATTEMPT_KINDS
} AttemptKind;

/* The target of the first of each kind, or NULL. */
typedef struct {
    const char *of[ATTEMPT_KINDS];
} Attempts;

/* Copies those of the kinds that `attempts` lacks. */
void attempts_merge(Attempts *attempts, const Attempts *more, Arena *arena);

/* The target of the first of the three kinds that use the network, or NULL. */
const char *attempts_on_network(const Attempts *attempts);

#endif

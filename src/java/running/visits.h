/* When the statements ran in one test. The time counts statements, from 1. */
#ifndef DEEPREPAIR_JAVA_RUNNING_VISITS_H
#define DEEPREPAIR_JAVA_RUNNING_VISITS_H

#include "base/wire.h"

typedef struct {
    uint64_t first;
    uint64_t last;
    uint32_t statement;
    uint32_t depth;     /* the frames on the stack when it first ran, and */
    uint32_t test_line; /* the line that the test's method was at; 0 outside it */
} Visit;

typedef Array(Visit) Visits;

void visits_put(Buffer *out, const Visits *visits);

/* Appends visits whose statements must be below `statements`. */
void visits_read(WireReader *in, uint32_t statements, Visits *visits);

#endif

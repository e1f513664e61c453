/* The expected and the actual value in the message of a failed assertion. */
#ifndef DEEPREPAIR_TESTING_MISMATCH_H
#define DEEPREPAIR_TESTING_MISMATCH_H

#include "base/arena.h"

typedef struct {
    const char *expected;
    const char *actual;
    Text remark; /* the test's own words before them */
} Mismatch;

/* Knows the wordings of JUnit, TestNG, AssertJ and Hamcrest. False for any other message. */
bool mismatch_read(const char *message, Arena *arena, Mismatch *mismatch);

#endif

/* How a test failed without a patch, in a form that is quick to compare with later results. */
#ifndef DEEPREPAIR_TESTING_FIRST_FAILURE_H
#define DEEPREPAIR_TESTING_FIRST_FAILURE_H

#include "testing/rerun.h"

typedef struct {
    uint64_t exception; /* these three as in TestResult */
    uint64_t thrower;
    uint32_t line;
    bool strikes_anywhere; /* its place is a matter of chance, as with a stack overflow */
    bool precedes_test;    /* it came from the set-up, or from a static initializer */
} FirstFailure;

FirstFailure first_failure_of(const Test *test);

/* Only a traced result is compared by its place. */
bool first_failure_is_repeated(const FirstFailure *first, const TestResult *result, bool traced);

/* Whether a failing test that now skips itself, at this line of its method, has got as far as it
 * did. Then the fault had hidden an assumption. One that stops sooner only avoids the fault. */
bool first_failure_allows_skip(const FirstFailure *first, uint32_t line);

/* Whether the result failed at a later line of the test. */
bool first_failure_is_before(const FirstFailure *first, const TestResult *result);

#endif

/* Failing tests that need the tests before them in their class. Run alone, such a test fails in
 * another way or not at all, and no fix could pass it. */
#ifndef DEEPREPAIR_TESTING_ORDER_DEPENDENCE_H
#define DEEPREPAIR_TESTING_ORDER_DEPENDENCE_H

#include "testing/rerun.h"

/* How much of a test's first failure a later result repeats. Each includes those before it. */
typedef enum {
    MATCH_NOTHING,
    MATCH_FAILS,
    MATCH_EXCEPTION,
    MATCH_LINE,
    MATCH_MESSAGE
} FailureMatch;

/* The result must have its texts. */
FailureMatch failure_match(const Test *test, const TestResult *result);

/* Runs tests of one class as a Rerun with an arena does, and with no trace of earlier runs. */
typedef bool (*RunTests)(void *context, const Indices *tests, TestResult *results, Error *error);

/* `results` are those of failing tests of one class, run without earlier tests. Where one differs
 * from the first failure and comes closer to it after the earlier tests, this replaces it and marks
 * the test. */
bool order_dependence_find(Spectrum *spectrum, const Indices *tests, TestResult *results,
                           RunTests run, void *context, Error *error);

/* Gives a marked test the coverage of the tests before it, since the fault may lie there. */
void order_dependence_share_coverage(Spectrum *spectrum, uint32_t test);

#endif

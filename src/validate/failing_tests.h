/* The failing tests' verdict on a candidate, however they are run. */
#ifndef DEEPREPAIR_VALIDATE_FAILING_TESTS_H
#define DEEPREPAIR_VALIDATE_FAILING_TESTS_H

#include "validate/test_schedule.h"
#include "validate/verdict.h"

typedef struct {
    const TestSchedule *schedule;
    Patch patch;
    bool wants_fixed_tests; /* then it is not enough to know that one of them fails */
    /* Sets the budget, and runs tests with the patch and with no trace of other patches. */
    bool (*run_tests)(void *context, Rerun *rerun, Error *error);
    void *context;
} FailingTestsRun;

/* Gives VERDICT_PASSES, VERDICT_FAILS or VERDICT_HANGS, or with `wants_fixed_tests` also
 * VERDICT_PARTIAL. */
bool failing_tests_judge(const FailingTestsRun *run, ValidationResult *result, Error *error);

/* Whether a run of the failing tests could show anything of use. */
bool failing_tests_reach(const FailingTestsRun *run);

#endif

/* The failing tests' verdict on a candidate, however they are run. */
#ifndef DEEPREPAIR_VALIDATE_FAILING_TESTS_H
#define DEEPREPAIR_VALIDATE_FAILING_TESTS_H

#include "validate/goal.h"
#include "validate/verdict.h"

typedef struct {
    const Goal *goal;
    Patch patch;
    ValidationOptions options;
    /* Sets the budget, and runs tests with the patch and with no trace of other patches. */
    bool (*run_tests)(void *context, Rerun *rerun, Error *error);
    void *context;
} FailingTestsRun;

/* Gives VERDICT_PASSES, VERDICT_FAILS or VERDICT_HANGS, or with `wants_fixed_tests` also
 * VERDICT_PARTIAL. Where reasons are wanted, a test that is skipped or gone gives VERDICT_BREAKS.
 */
bool failing_tests_judge(const FailingTestsRun *run, ValidationResult *result, Error *error);

/* Whether a run of the failing tests could show anything of use. */
bool failing_tests_reach(const FailingTestsRun *run);

#endif

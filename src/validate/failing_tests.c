#include "validate/failing_tests.h"

#include "localize/frames.h"

/* A candidate that helps none of the first few failing tests that reach it is not shown the others.
 */
enum { LEADS = 3 };

bool failing_tests_reach(const FailingTestsRun *run) {
    uint32_t reaching = 0;
    array_each(failing_test, &run->schedule->failing_tests) {
        reaching += test_schedule_reaches(run->schedule, *failing_test, run->patch);
    }
    return run->wants_fixed_tests ? reaching > 0 : reaching == run->schedule->failing_tests.count;
}

static Verdict verdict_of(const TestResult *results, uint32_t count) {
    Verdict verdict = VERDICT_PASSES;
    for (uint32_t i = 0; i < count; i++) {
        if (results[i].outcome == OUTCOME_HUNG) {
            return VERDICT_HANGS;
        }
        verdict = result_passed(&results[i]) ? verdict : VERDICT_FAILS;
    }
    return verdict;
}

static bool judge_together(const FailingTestsRun *run, ValidationResult *result, Error *error) {
    const Indices *failing_tests = &run->schedule->failing_tests;
    TestResult *results = memory_zeroed(failing_tests->count, sizeof(TestResult));
    bool ok = true;
    for (uint32_t first = 0, count = 0;
         ok && result->verdict == VERDICT_PASSES && first < failing_tests->count; first += count) {
        const uint32_t *tests = failing_tests->items + first;
        count = spectrum_same_owner(run->schedule->spectrum, tests, failing_tests->count - first);
        Rerun rerun = {
            .tests = tests, .count = count, .stops_at_failure = true, .results = results};
        ok = run->run_tests(run->context, &rerun, error);
        result->verdict = verdict_of(results, count);
    }
    free(results);
    return ok;
}

static bool judge_singly(const FailingTestsRun *run, ValidationResult *result, Error *error) {
    const Indices *failing_tests = &run->schedule->failing_tests;
    FixedTests passing = 0;
    FixedTests failing = 0;
    for (uint32_t i = 0, runs = 0; i < failing_tests->count; i++) {
        const Test *test = &run->schedule->spectrum->tests.items[failing_tests->items[i]];
        TestResult single = {0};
        if ((passing || runs < LEADS) &&
            test_schedule_reaches(run->schedule, failing_tests->items[i], run->patch)) {
            runs++;
            Rerun rerun = {.tests = &failing_tests->items[i],
                           .count = 1,
                           .stops_at_failure = true,
                           .traced = true,
                           .results = &single};
            if (!run->run_tests(run->context, &rerun, error)) {
                return false;
            }
        }
        if (single.outcome == OUTCOME_HUNG) {
            *result = (ValidationResult){VERDICT_HANGS, 0};
            return true;
        }
        *(result_passed(&single) ? &passing : &failing) |= fixed_test_bit(i, failing_tests->count);
        uint32_t before = single.line > 0 ? frames_test_line(test->name, text_of(test->frames)) : 0;
        result->fixed |= before > 0 && single.line > before ? FAILS_LATER : 0;
    }
    result->fixed |= passing & ~failing;
    result->verdict = !failing             ? VERDICT_PASSES
                      : passing & ~failing ? VERDICT_PARTIAL
                                           : VERDICT_FAILS;
    return true;
}

bool failing_tests_judge(const FailingTestsRun *run, ValidationResult *result, Error *error) {
    *result = (ValidationResult){VERDICT_PASSES, 0};
    return run->wants_fixed_tests ? judge_singly(run, result, error)
                                  : judge_together(run, result, error);
}

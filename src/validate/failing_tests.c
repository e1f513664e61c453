#include "validate/failing_tests.h"

/* Once so many have failed with a candidate and none has passed, it is shown only the tests that
 * fail for a new cause. Hundreds may fail for one, as the invocations of a parameterized test. */
enum { TRIED_OF_ANY_CAUSE = 8 };

enum { ADVANCES_CHECKED = 16 };

/* A candidate that passes so many one by one probably passes all, which is quicker to see at once.
 */
enum { PASSED_SINGLY = 32 };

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
    bool ends_endless_test = false;
    bool ok = true;
    for (uint32_t first = 0, count = 0;
         ok && result->verdict == VERDICT_PASSES && first < failing_tests->count; first += count) {
        const uint32_t *tests = failing_tests->items + first;
        count = spectrum_same_owner(run->schedule->spectrum, tests, failing_tests->count - first);
        Rerun rerun = {.tests = tests,
                       .count = count,
                       .stops_at_failure = true,
                       .ends_endless_test = ends_endless_test,
                       .follows_passes = true,
                       .results = results};
        ok = run->run_tests(run->context, &rerun, error);
        result->verdict = verdict_of(results, count);
        for (uint32_t i = 0; i < count; i++) {
            ends_endless_test |=
                run->schedule->spectrum->tests.items[tests[i]].outcome == OUTCOME_HUNG;
        }
    }
    free(results);
    return ok;
}

/* What the failing tests have shown of one candidate so far. */
typedef struct {
    FixedTests passing;
    FixedTests failing; /* tests that were not run too */
    Indices causes;     /* of those that were run */
    bool ends_endless_test;
} Outcomes;

static bool is_worth_running(const FailingTestsRun *run, const Outcomes *seen, uint32_t position) {
    const TestSchedule *schedule = run->schedule;
    return !(seen->failing & fixed_test_bit(position, schedule->failing_tests.count)) &&
           test_schedule_reaches(schedule, schedule->failing_tests.items[position], run->patch) &&
           (seen->passing || seen->causes.count < TRIED_OF_ANY_CAUSE ||
            indices_find(&seen->causes, schedule->causes.items[position]) == NONE);
}

/* The fault may hide that a test needs earlier tests: once it is fixed, the test fails further on.
 * That is always checked if other tests pass, and else ever more rarely. */
static bool may_need_earlier(const FailingTestsRun *run, const Outcomes *seen, uint32_t index,
                             const TestResult *result) {
    const Spectrum *spectrum = run->schedule->spectrum;
    const Test *test = &spectrum->tests.items[index];
    if (!result->ran || result->outcome != OUTCOME_FAILED || test->needs_earlier ||
        test_is_class(test) || spectrum_is_first_of_class(spectrum, index)) {
        return false;
    }
    const FirstFailure *first = &run->schedule->stats[index].first_failure;
    bool is_new = result->line != first->line || result->exception != first->exception;
    if (seen->passing || !first_failure_is_before(first, result)) {
        return seen->passing && is_new;
    }
    uint32_t count = run->schedule->stats[index].advances++;
    return count < ADVANCES_CHECKED || (count & (count - 1)) == 0;
}

static bool run_one(const FailingTestsRun *run, const Outcomes *seen, uint32_t position,
                    bool after_earlier, TestResult *result, Error *error) {
    Rerun rerun = {.tests = &run->schedule->failing_tests.items[position],
                   .count = 1,
                   .stops_at_failure = true,
                   .traced = true,
                   .after_earlier = after_earlier,
                   .ends_endless_test = seen->ends_endless_test,
                   .follows_passes = !seen->failing,
                   .results = result};
    return run->run_tests(run->context, &rerun, error);
}

static bool judge_singly(const FailingTestsRun *run, ValidationResult *result, Error *error) {
    const Indices *failing_tests = &run->schedule->failing_tests;
    Outcomes seen = {0};
    TestResult single = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && single.outcome != OUTCOME_HUNG && i < failing_tests->count; i++) {
        const Test *test = &run->schedule->spectrum->tests.items[failing_tests->items[i]];
        const FirstFailure *first = &run->schedule->stats[failing_tests->items[i]].first_failure;
        single = (TestResult){0};
        if (i == PASSED_SINGLY && !seen.failing) {
            ValidationResult all = {VERDICT_PASSES, 0};
            ok = judge_together(run, &all, error);
            if (!ok || all.verdict == VERDICT_PASSES) {
                seen.passing = FIXED_TEST_BITS;
                break;
            }
        }
        if (is_worth_running(run, &seen, i)) {
            array_push(&seen.causes, run->schedule->causes.items[i]);
            ok = run_one(run, &seen, i, false, &single, error);
        }
        if (ok && may_need_earlier(run, &seen, failing_tests->items[i], &single)) {
            TestResult in_order = {0};
            ok = run_one(run, &seen, i, true, &in_order, error);
            single = result_passed(&in_order) ? in_order : single;
        }
        *(result_passed(&single) ? &seen.passing : &seen.failing) |=
            fixed_test_bit(i, failing_tests->count);
        seen.ends_endless_test |= result_passed(&single) && test->outcome == OUTCOME_HUNG;
        result->fixed |= first_failure_is_before(first, &single) ? FAILS_LATER : 0;
    }
    FixedTests fixed = seen.passing & ~seen.failing;
    result->fixed |= fixed;
    result->verdict = !seen.failing ? VERDICT_PASSES : fixed ? VERDICT_PARTIAL : VERDICT_FAILS;
    if (single.outcome == OUTCOME_HUNG) {
        *result =
            (ValidationResult){VERDICT_HANGS, seen.passing || result->fixed ? FAILS_LATER : 0};
    }
    array_free(&seen.causes);
    return ok;
}

bool failing_tests_judge(const FailingTestsRun *run, ValidationResult *result, Error *error) {
    *result = (ValidationResult){VERDICT_PASSES, 0};
    return run->wants_fixed_tests ? judge_singly(run, result, error)
                                  : judge_together(run, result, error);
}

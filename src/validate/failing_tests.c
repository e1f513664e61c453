#include "validate/failing_tests.h"

/* Once so many have failed with a candidate and none has passed, it is shown only the tests that
 * fail for a new cause. Hundreds may fail for one, as the invocations of a parameterized test. */
enum { TRIED_OF_ANY_CAUSE = 8 };

enum { ADVANCES_CHECKED = 16 };

/* In a larger group, the tests after the first run together, which is quicker. */
enum { MOST_RUN_SINGLY = 2 };

static bool any_reaches(const FailingTestsRun *run, Range positions) {
    Indices tests = {run->goal->failing_tests.items + positions.first, positions.count, 0};
    return array_find(test, &tests, goal_reaches(run->goal, *test, run->patch));
}

/* Code whose result is cached, as a singleton's or a bean's constructor, is covered only by the
 * first test that needs it. Calibration runs each class's failing tests in a new sandbox, so one of
 * each class covers it, unless the suite cannot run in sandboxes. */
bool failing_tests_reach(const FailingTestsRun *run) {
    const Spectrum *spectrum = run->goal->spectrum;
    const Indices *tests = &run->goal->failing_tests;
    for (uint32_t first = 0, count = 0; !run->options.wants_fixed_tests && first < tests->count;
         first += count) {
        count = spectrum_same_owner(spectrum, tests->items + first, tests->count - first);
        if (goal_isolation(run->goal, tests->items[first]) != ISOLATION_PROCESS &&
            !any_reaches(run, (Range){first, count})) {
            return false;
        }
    }
    return tests->count == 0 || any_reaches(run, (Range){0, tests->count});
}

/* What the failing tests have shown of one candidate so far. */
typedef struct {
    FixedTests passing;
    FixedTests failing; /* tests that were not run too */
    Indices causes;     /* of those that were run */
    bool any_passed;    /* as opposed to skipping itself */
    bool any_failed;    /* of those that were run */
    bool runs_unreached;
    bool hung;
    bool ends_endless_test;
    /* An endless test ran into its own time-out, or the candidate ended the JVM. The later tests
     * would do the same, for seconds each. */
    bool is_costly;
    const char *reason; /* of the first test that failed, or else of one that was skipped */
    bool has_failure;
} Outcomes;

/* Returns whether the test no longer fails. */
static bool take_result(const FailingTestsRun *run, Outcomes *seen, uint32_t index,
                        const TestResult *result) {
    seen->any_passed |= result_passed(result);
    seen->hung |= result->outcome == OUTCOME_HUNG;
    bool was_endless = run->goal->spectrum->tests.items[index].outcome == OUTCOME_HUNG;
    seen->ends_endless_test |= was_endless && result_passed(result);
    seen->is_costly |= was_endless && result->is_timed_out;
    bool is_met = result_passed(result) ||
                  (result->outcome == OUTCOME_SKIPPED &&
                   first_failure_allows_skip(&run->goal->stats[index].first_failure, result->line));
    if (!result_passed(result) && run->options.reasons && (result->ran || !seen->reason) &&
        !seen->has_failure) {
        seen->reason = goal_describe_miss(run->goal, index, result, run->options.reasons);
        seen->has_failure = outcome_is_failure(result->outcome);
    }
    return is_met;
}

static bool run_tests(const FailingTestsRun *run, Rerun *rerun, Error *error) {
    rerun->stops_at_failure = true;
    rerun->arena = run->options.reasons;
    rerun->wants_messages = rerun->arena != NULL;
    return run->run_tests(run->context, rerun, error);
}

/* Runs the tests at these positions class by class, up to the first that fails. */
static bool run_together(const FailingTestsRun *run, Outcomes *seen, Range positions,
                         bool *all_pass, Error *error) {
    const Indices *failing_tests = &run->goal->failing_tests;
    TestResult *results = memory_zeroed(positions.count + 1, sizeof(TestResult));
    bool ok = true;
    for (uint32_t done = 0, count = 0; ok && *all_pass && done < positions.count; done += count) {
        const uint32_t *tests = failing_tests->items + positions.first + done;
        count = spectrum_same_owner(run->goal->spectrum, tests, positions.count - done);
        Rerun rerun = {.tests = tests,
                       .count = count,
                       .traced = failing_tests->count > 1,
                       .ends_endless_test = seen->ends_endless_test,
                       .follows_passes = !seen->failing,
                       .results = results};
        ok = run_tests(run, &rerun, error);
        for (uint32_t i = 0; ok && i < count; i++) {
            *all_pass &= take_result(run, seen, tests[i], &results[i]);
        }
    }
    free(results);
    return ok;
}

static bool is_worth_running(const FailingTestsRun *run, const Outcomes *seen, uint32_t position) {
    const Goal *goal = run->goal;
    if (seen->runs_unreached) {
        return true;
    }
    return !seen->is_costly && any_reaches(run, (Range){position, 1}) &&
           (seen->passing || seen->causes.count < TRIED_OF_ANY_CAUSE ||
            indices_find(&seen->causes, goal->causes.items[position]) == NONE);
}

/* The fault may hide that a test needs earlier tests: once it is fixed, the test fails further on.
 * That is always checked if other tests pass, and else ever more rarely. */
static bool may_need_earlier(const FailingTestsRun *run, const Outcomes *seen, uint32_t index,
                             const TestResult *result) {
    const Spectrum *spectrum = run->goal->spectrum;
    const Test *test = &spectrum->tests.items[index];
    if (!result->ran || result->outcome != OUTCOME_FAILED || test->needs_earlier ||
        test_is_class(test) || spectrum_is_first_of_class(spectrum, index)) {
        return false;
    }
    const FirstFailure *first = &run->goal->stats[index].first_failure;
    bool is_new = result->line != first->line || result->exception != first->exception;
    if (seen->passing || !first_failure_is_before(first, result)) {
        return seen->passing && is_new;
    }
    uint32_t count = run->goal->stats[index].advances++;
    return count < ADVANCES_CHECKED || (count & (count - 1)) == 0;
}

static bool run_one(const FailingTestsRun *run, Outcomes *seen, uint32_t position,
                    bool after_earlier, TestResult *result, Error *error) {
    Rerun rerun = {.tests = &run->goal->failing_tests.items[position],
                   .count = 1,
                   .traced = true,
                   .after_earlier = after_earlier,
                   .ends_endless_test = seen->ends_endless_test,
                   .follows_passes = !seen->failing,
                   .results = result};
    bool ok = run_tests(run, &rerun, error);
    const FirstFailure *first = &run->goal->stats[*rerun.tests].first_failure;
    seen->is_costly |=
        rerun.died && !result_passed(result) && result->exception != first->exception;
    return ok;
}

static bool run_singly(const FailingTestsRun *run, Outcomes *seen, uint32_t position, bool *passes,
                       ValidationResult *result, Error *error) {
    uint32_t index = run->goal->failing_tests.items[position];
    TestResult single = {0};
    bool ok = true;
    bool is_run = is_worth_running(run, seen, position);
    if (is_run) {
        array_push(&seen->causes, run->goal->causes.items[position]);
        ok = run_one(run, seen, position, false, &single, error);
    }
    if (ok && may_need_earlier(run, seen, index, &single)) {
        TestResult in_order = {0};
        ok = run_one(run, seen, position, true, &in_order, error);
        single = result_passed(&in_order) ? in_order : single;
    }
    *passes = take_result(run, seen, index, &single);
    seen->any_failed |= is_run && !*passes;
    result->fixed |=
        !*passes && first_failure_is_before(&run->goal->stats[index].first_failure, &single)
            ? FAILS_LATER
            : 0;
    return ok;
}

/* The tests that share a bit of FixedTests. */
static Range group_at(uint32_t first, uint32_t all) {
    Range group = {first, 1};
    while (first + group.count < all &&
           fixed_test_bit(first + group.count, all) == fixed_test_bit(first, all)) {
        group.count++;
    }
    return group;
}

/* What may be the fix is not rejected by tests that ran together, as one may spoil or need another.
 */
static bool judge_group(const FailingTestsRun *run, Outcomes *seen, Range group, bool *passes,
                        ValidationResult *result, Error *error) {
    bool ok = run_singly(run, seen, group.first, passes, result, error);
    if (ok && *passes && group.count > MOST_RUN_SINGLY) {
        ok = run_together(run, seen, (Range){group.first + 1, group.count - 1}, passes, error);
        if (*passes || seen->failing || seen->hung) {
            return ok;
        }
        *passes = true;
    }
    for (uint32_t i = 1; ok && *passes && i < group.count; i++) {
        ok = run_singly(run, seen, group.first + i, passes, result, error);
    }
    return ok;
}

static bool judge_groups(const FailingTestsRun *run, Outcomes *seen, ValidationResult *result,
                         Error *error) {
    uint32_t all = run->goal->failing_tests.count;
    bool ok = true;
    for (Range group = {0, 0}; ok && !seen->hung && group.first + group.count < all;) {
        group = group_at(group.first + group.count, all);
        bool passes = true;
        ok = judge_group(run, seen, group, &passes, result, error);
        *(passes ? &seen->passing : &seen->failing) |= fixed_test_bit(group.first, all);
    }
    return ok;
}

/* No test has failed with the edit, and those that were not run may take its result from a cache.
 * The first of them that still fails shows that they do not. One that hangs has only failed. */
static bool judge_unreached(const FailingTestsRun *run, Outcomes *seen, Error *error) {
    uint32_t all = run->goal->failing_tests.count;
    FixedTests left = seen->failing;
    ValidationResult unused = {0};
    seen->failing = 0;
    seen->runs_unreached = true;
    bool ok = true;
    bool passes = true;
    for (Range group = {0, 0}; ok && passes && group.first + group.count < all;) {
        group = group_at(group.first + group.count, all);
        FixedTests bit = fixed_test_bit(group.first, all);
        if (left & bit) {
            ok = judge_group(run, seen, group, &passes, &unused, error);
            seen->passing |= passes ? bit : 0;
        }
    }
    seen->failing = left & ~seen->passing;
    seen->hung = false;
    return ok;
}

bool failing_tests_judge(const FailingTestsRun *run, ValidationResult *result, Error *error) {
    Outcomes seen = {.any_passed = run->goal->failing_tests.count == 0};
    bool all_pass = true;
    *result = (ValidationResult){0};
    bool ok = run->options.wants_fixed_tests
                  ? judge_groups(run, &seen, result, error)
                  : run_together(run, &seen, (Range){0, run->goal->failing_tests.count}, &all_pass,
                                 error);
    if (ok && seen.failing && !seen.any_failed && !seen.hung) {
        ok = judge_unreached(run, &seen, error);
    }
    FixedTests fixed = seen.any_passed ? seen.passing : 0;
    result->fixed |= fixed;
    result->verdict = all_pass && !seen.failing && seen.any_passed ? VERDICT_PASSES
                      : fixed                                      ? VERDICT_PARTIAL
                                                                   : VERDICT_FAILS;
    if (seen.hung) {
        *result = (ValidationResult){VERDICT_HANGS, .fixed = result->fixed ? FAILS_LATER : 0};
    }
    if (seen.reason && result->verdict != VERDICT_PASSES) {
        result->reason = seen.reason;
        result->verdict = seen.has_failure ? result->verdict : VERDICT_BREAKS;
    }
    array_free(&seen.causes);
    return ok;
}

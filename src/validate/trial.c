#include "validate/trial.h"

#include "validate/plain.h"

static bool run_in_sandbox(Executor *executor, Rerun *rerun, Error *error) {
    Edit none = edit_of_text(NONE, (Span){0}, text_of(""));
    test_schedule_budget(executor->schedule, BUDGET_FULL, rerun);
    rerun->in_new_sandbox = true;
    return executor_select(executor, &(Variant){.patch = {&none, 1}, .schema = NONE, .slot = NONE},
                           error) &&
           executor_run(executor, rerun, error);
}

static void take_result(const TestSchedule *schedule, uint32_t test, const TestResult *result,
                        TestTrial *trial) {
    bool is_as_today =
        schedule->spectrum->tests.items[test].outcome == OUTCOME_HUNG
            ? result->outcome == OUTCOME_HUNG
            : first_failure_is_repeated(&schedule->stats[test].first_failure, result, true);
    trial->hung += result->outcome == OUTCOME_HUNG;
    if (result->outcome == OUTCOME_SKIPPED && !trial->skipped) {
        trial->skipped = schedule->spectrum->tests.items[test].name;
    }
    if (result_passed(result)) {
        array_push(&trial->passed, test);
    } else if (result->ran && !is_as_today) {
        trial->failed_otherwise++;
    }
}

bool trial_run(Executor *executor, bool is_plain, TestTrial *trial, Error *error) {
    const TestSchedule *schedule = executor->schedule;
    const Indices *tests = trial->tests;
    TestResult *results = memory_zeroed(tests->count + 1, sizeof(TestResult));
    TestJvm jvm = {.workspace = executor->workspace, .kind = JVM_PLAIN, .patched = trial->folder};
    executor_use(executor, (EditedClasses){.files = trial->classes});
    bool ok = true;
    for (uint32_t first = 0, count = 0;
         ok && first < tests->count && (!trial->stops_at_failure || trial->passed.count == first);
         first += count) {
        count = spectrum_same_owner(schedule->spectrum, tests->items + first, tests->count - first);
        Rerun rerun = {.tests = tests->items + first,
                       .count = count,
                       .stops_at_failure = trial->stops_at_failure,
                       .traced = true,
                       .results = results};
        ok = is_plain ? workspace_restore(jvm.workspace, error) &&
                            plain_run(schedule, jvm, BUDGET_FULL, &rerun, error)
                      : run_in_sandbox(executor, &rerun, error);
        for (uint32_t i = 0; ok && i < count; i++) {
            take_result(schedule, rerun.tests[i], &results[i], trial);
        }
    }
    executor_use(executor, (EditedClasses){0});
    array_sort(&trial->passed, indices_compare);
    free(results);
    return ok;
}

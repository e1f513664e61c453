#include "validate/jvm_check.h"

#include "base/random.h"

static bool run_original(Executor *executor, uint32_t index, bool in_new_sandbox, bool *is_true,
                         Error *error) {
    TestResult result;
    Rerun rerun = {.tests = &index,
                   .count = 1,
                   .stops_at_failure = true,
                   .traced = true,
                   .in_new_sandbox = in_new_sandbox,
                   .results = &result};
    goal_budget(executor->goal, BUDGET_FULL, &rerun);
    bool ok = executor_run_original(executor, &rerun, error);
    *is_true =
        ok && first_failure_is_repeated(&executor->goal->stats[index].first_failure, &result, true);
    return ok;
}

/* Tries a new sandbox, a new JVM, and then libraries in the sandbox. Calibration may have missed
 * the need for those, if an earlier class had prepared a library for this one. */
static bool mend(Executor *executor, uint32_t index, bool was_restored, Error *error) {
    TestStats *stats = &executor->goal->stats[index];
    bool is_true = false;
    bool ok = !was_restored || run_original(executor, index, true, &is_true, error);
    stats->needs_new_sandbox |= is_true;
    if (ok && !is_true) {
        executor_restart(executor, index);
        ok = run_original(executor, index, false, &is_true, error);
    }
    if (ok && !is_true && executor_load_libraries(executor, index, true)) {
        ok = run_original(executor, index, false, &is_true, error);
        executor_load_libraries(executor, index, is_true);
    }
    stats->is_unsteady = !is_true;
    return ok;
}

static bool check_failure(Executor *executor, const Rerun *rerun, uint32_t position,
                          uint64_t *cause, JvmFinding *finding, Error *error) {
    uint32_t index = rerun->tests[position];
    const TestResult *result = &rerun->results[position];
    bool may_be_further =
        !rerun->traced ||
        first_failure_is_before(&executor->goal->stats[index].first_failure, result);
    uint64_t thrown = random_mix(result->exception) + result->thrower;
    if (thrown == *cause && !may_be_further) {
        return true;
    }
    uint64_t key =
        random_mix(random_mix(result->exception + index) + result->line) + result->thrower;
    uint32_t count = map_get(&executor->failures, key);
    count = count == NONE ? 1 : count + 1;
    bool is_checked = (count & (count - 1)) == 0;
    bool is_true = true;
    if (is_checked && !run_original(executor, index, false, &is_true, error)) {
        return false;
    }
    map_put(&executor->failures, key, is_true ? count : 0);
    *cause = is_true ? thrown : 0;
    *finding = !is_true                                              ? JVM_WAS_TO_BLAME
               : is_checked && rerun->was_restored && may_be_further ? JVM_IS_IN_DOUBT
                                                                     : JVM_IS_SOUND;
    return is_true || mend(executor, index, rerun->was_restored, error);
}

bool jvm_check(Executor *executor, const Rerun *rerun, uint64_t *cause, JvmFinding *finding,
               Error *error) {
    *finding = JVM_IS_SOUND;
    for (uint32_t i = 0; i < rerun->count; i++) {
        const Test *test = &executor->goal->spectrum->tests.items[rerun->tests[i]];
        const TestStats *stats = &executor->goal->stats[rerun->tests[i]];
        const TestResult *result = &rerun->results[i];
        if (result->ran && result->outcome == OUTCOME_FAILED && test->outcome == OUTCOME_FAILED &&
            !stats->is_unsteady &&
            !first_failure_is_repeated(&stats->first_failure, result, rerun->traced)) {
            return check_failure(executor, rerun, i, cause, finding, error);
        }
    }
    return true;
}

#include "validate/jvm_check.h"

#include "base/random.h"
#include "localize/frames.h"

static bool fails_as_at_first(const Test *test, const TestResult *result, bool traced) {
    Text frames = text_of(test->frames);
    Text exception = text_of(test->exception);
    bool strikes_anywhere =
        text_is(exception, "java.lang.StackOverflowError") ||
        text_is(exception, "java.lang.OutOfMemoryError") ||
        result->exception == exception_hash(text_of("java.lang.NoClassDefFoundError"));
    return result->exception == exception_hash(exception) &&
           (!traced || strikes_anywhere ||
            (result->line == frames_test_line(test->name, frames) &&
             result->thrower == text_hash(frames_thrower(frames), 0)));
}

static bool run_original(Executor *executor, uint32_t index, bool *is_true, Error *error) {
    TestResult result;
    Rerun rerun = {
        .tests = &index, .count = 1, .stops_at_failure = true, .traced = true, .results = &result};
    test_schedule_budget(executor->schedule, true, &rerun);
    bool ok = executor_run_original(executor, &rerun, error);
    *is_true =
        ok && fails_as_at_first(&executor->schedule->spectrum->tests.items[index], &result, true);
    return ok;
}

static bool check_failure(Executor *executor, uint32_t index, const TestResult *result,
                          bool *was_polluted, Error *error) {
    uint64_t key =
        random_mix(random_mix(result->exception + index) + result->line) + result->thrower;
    uint32_t count = map_get(&executor->failures, key);
    count = count == NONE ? 1 : count + 1;
    bool is_true = true;
    bool ok = (count & (count - 1)) != 0 || run_original(executor, index, &is_true, error);
    if (ok && !is_true) {
        executor_restart(executor, index);
        ok = run_original(executor, index, &is_true, error);
        executor->schedule->stats[index].is_unsteady = !is_true;
        *was_polluted = true;
        count = 0;
    }
    map_put(&executor->failures, key, count);
    return ok;
}

bool jvm_check(Executor *executor, const Rerun *rerun, bool *was_polluted, Error *error) {
    for (uint32_t i = 0; i < rerun->count; i++) {
        uint32_t index = rerun->tests[i];
        const Test *test = &executor->schedule->spectrum->tests.items[index];
        const TestResult *result = &rerun->results[i];
        if (result->ran && result->outcome == OUTCOME_FAILED && test->outcome == OUTCOME_FAILED &&
            !executor->schedule->stats[index].is_unsteady &&
            !fails_as_at_first(test, result, rerun->traced)) {
            return check_failure(executor, index, result, was_polluted, error);
        }
    }
    return true;
}

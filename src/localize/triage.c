#include "localize/triage.h"

#include "localize/frames.h"
#include "localize/rerun.h"
#include "localize/test_name.h"

static bool check_patterns(const Spectrum *spectrum, const Strings *patterns,
                           const Progress *progress, Error *error) {
    array_each(pattern, patterns) {
        bool fits = false;
        bool fails = false;
        array_each(test, &spectrum->tests) {
            bool is_meant = test_pattern_fits(*pattern, test->name);
            fits |= is_meant;
            fails |= is_meant && test->role == ROLE_FAILING;
        }
        if (!fits) {
            return error_fail(error,
                              "Give it as CLASS or CLASS::METHOD. `deeprepair localize` lists the "
                              "tests that fail.",
                              "no test that ran is named %s", *pattern);
        }
        if (!fails) {
            progress_report(progress, MESSAGE_WARNING, PHASE_LOCALIZE, "%s does not fail",
                            *pattern);
        }
    }
    return true;
}

static void keep_chosen(Spectrum *spectrum, const Strings *patterns, const Progress *progress) {
    for (uint32_t i = 0; patterns->count > 0 && i < spectrum->tests.count; i++) {
        bool is_chosen = false;
        array_each(pattern, patterns) {
            is_chosen |= test_pattern_fits(*pattern, spectrum->tests.items[i].name);
        }
        if (spectrum->tests.items[i].role == ROLE_FAILING && !is_chosen) {
            spectrum_set_aside(spectrum, i, "fails but is not among the tests to repair", progress);
        }
    }
}

/* The class and method of the innermost frame outside the JDK and the worker. */
static Text stuck_in(const Test *test) {
    Text rest = text_of(test->frames);
    for (Frame frame; frames_next(&rest, &frame);) {
        Text name = frame.class_name;
        if (!text_starts_with(name, "java.") && !text_starts_with(name, "jdk.") &&
            !text_starts_with(name, "sun.") && !text_starts_with(name, "deeprepair.worker.")) {
            return (Text){name.data, name.size + 1 + frame.method.size};
        }
    }
    return text_of("");
}

/* An endless loop may end by filling the heap. */
static bool ends_in_failure(const TestResult *result) {
    return result->ran && result->outcome == OUTCOME_FAILED && *result->thrown &&
           !text_ends_with(text_of(result->thrown), "OutOfMemoryError");
}

static void settle(Spectrum *spectrum, uint32_t index, const TestResult *result,
                   const Progress *progress) {
    Test *test = &spectrum->tests.items[index];
    if (test->outcome == OUTCOME_HUNG &&
        ends_in_failure(result)) { /* calibration covers it whole */
        test->outcome = OUTCOME_FAILED;
        test->seconds = MAX(test->seconds, result->seconds);
        test->exception = result->thrown;
        test->message = result->message;
        test->frames = result->frames;
    }
    if (!result_passed(result)) {
        return;
    }
    if (test->outcome == OUTCOME_HUNG) { /* it was only slow */
        test->outcome = OUTCOME_PASSED;
        test->role = ROLE_PASSING;
        test->seconds = MAX(test->seconds, result->seconds);
        test->steps *= 10; /* of which the first look saw a part */
        spectrum->classes.items[test->owner].seconds += result->seconds;
    } else {
        spectrum_set_aside(spectrum, index, "failed with the other tests but passes by itself",
                           progress);
    }
}

static bool check_in_plain_jvm(Spectrum *spectrum, Workspace *workspace, const Indices *tests,
                               double timeout, Error *error) {
    if (tests->count == 0) {
        return true;
    }
    const TestClass *owner = spectrum_owner(spectrum, tests->items[0]);
    progress_report(workspace->program->progress, MESSAGE_STATUS, PHASE_LOCALIZE,
                    "running the failing tests of %s again", owner->name);
    Rerun rerun = {.tests = tests->items,
                   .count = tests->count,
                   .steps = UNLIMITED_STEPS,
                   .busy_seconds = timeout,
                   .idle_seconds = timeout,
                   .arena = &spectrum->arena,
                   .results = memory_zeroed(tests->count, sizeof(TestResult))};
    Runner *runner =
        runner_new(&(TestJvm){.workspace = workspace, .suite = owner->suite, .kind = JVM_PLAIN});
    bool ok = workspace_restore(workspace, error) && rerun_tests(spectrum, runner, &rerun, error);
    for (uint32_t i = 0; ok && i < tests->count; i++) {
        settle(spectrum, tests->items[i], &rerun.results[i], workspace->program->progress);
    }
    runner_free(runner);
    free(rerun.results);
    return ok;
}

/* Each endless test costs the whole timeout, so one speaks for all that are stuck where it is. */
static bool check_hung(Spectrum *spectrum, Workspace *workspace, uint32_t index, double timeout,
                       Map *endless, Error *error) {
    const Test *test = &spectrum->tests.items[index];
    uint64_t place = text_hash(stuck_in(test), 0);
    if (map_get(endless, place) != NONE) {
        return true;
    }
    bool ok = check_in_plain_jvm(spectrum, workspace, &(Indices){&index, 1, 1}, timeout, error);
    if (ok && test->outcome == OUTCOME_HUNG) {
        map_add(endless, place);
        progress_report(workspace->program->progress, MESSAGE_WARNING, PHASE_LOCALIZE,
                        "%s did not end in %g s and counts as failing; if it is only slow, raise "
                        "--test-timeout",
                        test->name, timeout);
    }
    return ok;
}

bool triage_run(Spectrum *spectrum, Workspace *workspace, const TestChoice *choice, Error *error) {
    const Progress *progress = workspace->program->progress;
    if (!check_patterns(spectrum, &choice->failing, progress, error)) {
        return false;
    }
    keep_chosen(spectrum, &choice->failing, progress);
    Indices failing_tests = {0};
    Indices failed = {0};
    Map endless = {0};
    spectrum_select(spectrum, ROLE_FAILING, &failing_tests);
    bool ok = true;
    for (uint32_t first = 0, count = 0; ok && first < failing_tests.count; first += count) {
        count =
            spectrum_same_owner(spectrum, failing_tests.items + first, failing_tests.count - first);
        failed.count = 0;
        for (uint32_t i = first; ok && i < first + count; i++) {
            if (spectrum->tests.items[failing_tests.items[i]].outcome == OUTCOME_HUNG) {
                ok = check_hung(spectrum, workspace, failing_tests.items[i], choice->timeout,
                                &endless, error);
            } else {
                array_push(&failed, failing_tests.items[i]);
            }
        }
        ok = ok && check_in_plain_jvm(spectrum, workspace, &failed, choice->timeout, error);
    }
    map_free(&endless);
    array_free(&failed);
    array_free(&failing_tests);
    return ok;
}

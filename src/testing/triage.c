#include "testing/triage.h"

#include <math.h>

#include "testing/failure_groups.h"
#include "testing/frames.h"
#include "testing/order_dependence.h"
#include "testing/test_name.h"

enum { PROBED_RUNS = 2 };

/* A loop that repeated its state can end only if something outside it changes, such as an entry of
 * a cache that expires. It gets so long to show that. */
static const double REPEATING_SECONDS = 0.5;

/* A test that was taken for endless is covered whole if it takes less than this. */
static const double RERUN_SECONDS = 3;

/* Unless the user has set the limit, a test gets these multiples of it before it is given up. One
 * that sleeps gets longest, since it was told to. */
enum { PATIENCE = 3, SLEEP_PATIENCE = 12 };

/* A test that waits so long for its own time-out is not waited for with each candidate. */
static const double LONG_WAIT_SECONDS = 3;

typedef struct {
    Spectrum *spectrum;
    Workspace *workspace;
    const TestChoice *choice;
    const Progress *progress;
    JvmKind kind;
    double seconds; /* for each test */
    Runner *runner; /* NULL, or one of `kind` for `suite`, which classes may share */
    uint32_t suite;
    Indices passed; /* the tests that failed at first, and passed in a plain JVM */
    Indices
        cut_short; /* likewise, of those that hung, if they were quick enough to run once more */
    Indices undecided; /* the tests that did not end, with no sign that they never would */
    Strings endless;   /* the frames of tests that are known not to end, */
    Strings lingering; /* and of the undecided ones */
    bool records_coverage;
} Triage;

static bool check_patterns(const Spectrum *spectrum, const Strings *patterns,
                           const Progress *progress, Error *error) {
    array_each(pattern, patterns) {
        if (!array_find(test, &spectrum->tests, test_pattern_fits(*pattern, test->name))) {
            return error_fail(error,
                              "Give it as CLASS or CLASS::METHOD. `deeprepair localize` lists the "
                              "tests that fail.",
                              "no test that ran is named %s", *pattern);
        }
        if (!array_find(test, &spectrum->tests,
                        test->role == ROLE_FAILING && test_pattern_fits(*pattern, test->name))) {
            progress_report(progress, MESSAGE_WARNING, PHASE_LOCALIZE, "%s does not fail",
                            *pattern);
        }
    }
    return true;
}

static bool is_chosen(const Test *test, const Strings *patterns) {
    return patterns->count == 0 ||
           array_find(pattern, patterns, test_pattern_fits(*pattern, test->name));
}

/* An endless loop may end by filling the heap, or by the test's own time-out. */
static bool ends_in_failure(const TestResult *result) {
    return result->ran && result->outcome == OUTCOME_FAILED && *result->thrown &&
           !text_ends_with(text_of(result->thrown), "OutOfMemoryError") && !result->is_timed_out;
}

static void stop_jvm(Triage *triage) {
    runner_free(triage->runner);
    triage->runner = NULL;
}

static double limit_of(const TestChoice *choice, int patience) {
    return choice->timeout * (choice->is_patient ? patience : 1);
}

static bool run_class(Triage *triage, const Indices *tests, TestResult *results, Error *error) {
    const TestClass *owner = spectrum_owner(triage->spectrum, tests->items[0]);
    progress_report(triage->progress, MESSAGE_STATUS, PHASE_LOCALIZE,
                    "running the failing tests of %s again", owner->name);
    if (!triage->runner || triage->suite != owner->suite) {
        stop_jvm(triage);
        triage->suite = owner->suite;
        triage->runner = runner_new(&(TestJvm){.workspace = triage->workspace,
                                               .suite = owner->suite,
                                               .kind = triage->kind,
                                               .access = ACCESS_UNEDITED});
        if (!workspace_restore(triage->workspace, error)) {
            return false;
        }
    }
    Rerun rerun = {.tests = tests->items,
                   .count = tests->count,
                   .steps = UNLIMITED_STEPS,
                   .busy_seconds = triage->seconds,
                   .idle_seconds = limit_of(triage->choice, PATIENCE),
                   .sleep_seconds =
                       triage->choice->is_patient ? limit_of(triage->choice, SLEEP_PATIENCE) : 0,
                   .arena = &triage->spectrum->arena,
                   .recipients = triage->records_coverage ? triage->spectrum->tests.items : NULL,
                   .results = results};
    bool ok = rerun_tests(triage->spectrum, triage->runner, &rerun, error);
    for (uint32_t i = 0; ok && i < tests->count; i++) { /* a new JVM has no open connection */
        attempts_merge(&triage->spectrum->tests.items[tests->items[i]].attempts,
                       &results[i].attempts, rerun.arena);
    }
    return ok;
}

static bool run_in_new_jvm(void *triage, const Indices *tests, TestResult *results, Error *error) {
    stop_jvm(triage);
    return run_class(triage, tests, results, error);
}

/* Runs tests of any classes in one JVM for each suite, and appends those that pass. */
static bool run_together(Triage *triage, const Indices *tests, Indices *passed, Error *error) {
    TestResult *results = memory_zeroed(tests->count + 1, sizeof(TestResult));
    bool ok = true;
    stop_jvm(triage);
    for (uint32_t first = 0, count = 0; ok && first < tests->count; first += count) {
        count = spectrum_same_owner(triage->spectrum, tests->items + first, tests->count - first);
        ok = run_class(triage, &(Indices){tests->items + first, count, 0}, results + first, error);
    }
    for (uint32_t i = 0; i < tests->count; i++) {
        if (result_passed(&results[i])) {
            array_push(passed, tests->items[i]);
        }
    }
    free(results);
    return ok;
}

/* Of a test that hung: whether it was ended in a wait, and not at work. */
static bool was_waiting(const Test *test) {
    Text rest = text_of(test->frames);
    Frame top;
    return frames_next(&rest, &top) &&
           (text_ends_with(top.class_name, ".Unsafe") ||
            text_is(top.class_name, "java.lang.Object") ||
            text_is(top.class_name, "java.lang.Thread")) &&
           (text_is(top.method, "park") || text_starts_with(top.method, "wait") ||
            text_starts_with(top.method, "sleep"));
}

static void take_slow_result(Spectrum *spectrum, Test *test, const TestResult *result) {
    test->times_out =
        result->outcome == OUTCOME_FAILED && result->is_timed_out && was_waiting(test);
    if (test->times_out || ends_in_failure(result)) { /* calibration covers the latter whole */
        test->outcome = test->times_out ? OUTCOME_HUNG : OUTCOME_FAILED;
        test->seconds = MAX(test->seconds, result->seconds);
        test->exception = result->thrown;
        test->message = result->message;
        test->frames = result->frames;
    } else if (result_passed(result)) {
        test->outcome = OUTCOME_PASSED;
        test->role = ROLE_PASSING;
        test->seconds = MAX(test->seconds, result->seconds);
        test->steps *= 10; /* of which the first run saw a part */
        spectrum->classes.items[test->owner].seconds += result->seconds;
    }
}

/* Each endless test costs the whole timeout, so one speaks for all that are stuck where it is. */
static bool check_hung(Triage *triage, uint32_t index, Error *error) {
    Test *test = &triage->spectrum->tests.items[index];

    TestResult result;
    if (frames_are_stuck_like(test->frames, &triage->endless)) {
        return true;
    }
    if (!test->is_endless && frames_are_stuck_like(test->frames, &triage->lingering)) {
        array_push(&triage->undecided, index);
        return true;
    }
    if (!test->is_endless && triage->choice->is_patient && test->seconds > RERUN_SECONDS) {
        progress_report(triage->progress, MESSAGE_RESULT, PHASE_LOCALIZE,
                        "waiting for %s; if it is endless, --test-timeout 10s saves the wait",
                        test->name);
    }
    triage->seconds = MIN(triage->seconds, test->is_endless ? REPEATING_SECONDS : INFINITY);
    bool ok = run_class(triage, &(Indices){&index, 1, 1}, &result, error);
    triage->seconds = limit_of(triage->choice, PATIENCE);
    if (!ok || !result_passed(&result)) { /* the test may still be running */
        stop_jvm(triage);
    }
    if (!ok) {
        return false;
    }
    take_slow_result(triage->spectrum, test, &result);
    if (result_passed(&result) && result.seconds < RERUN_SECONDS) {
        array_push(&triage->cut_short, index);
    }
    if (test->outcome != OUTCOME_HUNG || test->times_out) {
        return true;
    }
    bool is_undecided = !test->is_endless && result.outcome == OUTCOME_HUNG && !result.is_timed_out;
    array_push(is_undecided ? &triage->lingering : &triage->endless, test->frames);
    if (is_undecided) {
        array_push(&triage->undecided, index);
        progress_report(triage->progress, MESSAGE_WARNING, PHASE_LOCALIZE,
                        "%s did not end in %.0f s; --test-timeout sets that limit", test->name,
                        result.seconds);
    }
    return true;
}

/* No wait tells an endless test from a slow one. So it takes the user's word, or a test that fails
 * for certain in the same code. */
static bool check_undecided(const Triage *triage, Error *error) {
    const TestChoice *choice = triage->choice;
    if (triage->undecided.count == 0 || !choice->is_patient || choice->failing.count > 0) {
        return true;
    }
    FailureGroups groups = {0};
    failure_groups_find(triage->spectrum, triage->workspace->program->model.statements.count,
                        &(Indices){0}, &groups);
    const FailureGroup *unsure =
        array_find(group, &groups, failure_group_is_among(group, &triage->undecided));
    const char *name = unsure ? triage->spectrum->tests.items[*unsure->tests.items].name : NULL;
    failure_groups_free(&groups);
    return !name ||
           error_fail(error,
                      "Give --test-timeout a time that no sound test needs, such as 10s. A test "
                      "that takes longer then counts as failing. Or leave this one out with "
                      "--exclude-tests.",
                      "%s did not end, and may be endless or only slow", name);
}

static bool check_failed(Triage *triage, const Indices *tests, Error *error) {
    TestResult *results = memory_zeroed(tests->count, sizeof(TestResult));
    bool ok =
        run_in_new_jvm(triage, tests, results, error) &&
        order_dependence_find(triage->spectrum, tests, results, run_in_new_jvm, triage, error);
    for (uint32_t i = 0; ok && i < tests->count; i++) {
        Test *test = &triage->spectrum->tests.items[tests->items[i]];
        if (result_passed(&results[i])) {
            array_push(&triage->passed, tests->items[i]);
        } else if (results[i].is_timed_out && test->seconds > LONG_WAIT_SECONDS) {
            test->times_out = true;
            test->outcome = OUTCOME_HUNG;
        } else if (results[i].ran && failure_match(test, &results[i]) < MATCH_LINE) {
            progress_report(triage->progress, MESSAGE_WARNING, PHASE_LOCALIZE,
                            "%s fails in another way when it runs by itself; if it needs other "
                            "classes to run before it, its fix will be missed",
                            test->name);
        }
    }
    stop_jvm(triage);
    free(results);
    return ok;
}

static bool check_chosen(Triage *triage, const Indices *chosen, Error *error) {
    Indices failed = {0};
    bool ok = true;
    for (uint32_t first = 0, count = 0; ok && first < chosen->count; first += count) {
        count = spectrum_same_owner(triage->spectrum, chosen->items + first, chosen->count - first);
        failed.count = 0;
        for (uint32_t i = first; ok && i < first + count; i++) {
            if (triage->spectrum->tests.items[chosen->items[i]].outcome == OUTCOME_HUNG) {
                ok = check_hung(triage, chosen->items[i], error);
            } else {
                array_push(&failed, chosen->items[i]);
            }
        }
        ok = ok && (failed.count == 0 || check_failed(triage, &failed, error));
    }
    array_free(&failed);
    return ok;
}

/* Keeps the tests that pass, or else those that fail, in one more run of that kind. */
static bool keep_if(Triage *triage, JvmKind kind, bool pass, Indices *tests, Error *error) {
    Indices passed = {0};
    triage->kind = kind;
    bool ok = run_together(triage, tests, &passed, error);
    uint32_t kept = 0;
    array_each(test, tests) {
        if ((indices_find(&passed, *test) != NONE) == pass) {
            tests->items[kept++] = *test;
        }
    }
    tests->count = kept;
    array_free(&passed);
    return ok;
}

/* Of the tests that passed in a plain JVM, those that always fail with probes failed for them. The
 * repeats tell them from flaky tests. */
static bool check_probes(Triage *triage, Error *error) {
    Indices sensitive = {0};
    array_each(test, &triage->passed) {
        array_push(&sensitive, *test);
    }
    bool ok = true;
    for (int run = 0; ok && run < PROBED_RUNS; run++) {
        ok = keep_if(triage, JVM_PROBED, false, &sensitive, error);
    }
    ok = ok && keep_if(triage, JVM_PLAIN, true, &sensitive, error);
    for (uint32_t i = 0; ok && i < triage->passed.count; i++) {
        uint32_t index = triage->passed.items[i];
        Test *test = &triage->spectrum->tests.items[index];
        if (indices_find(&sensitive, index) != NONE) {
            test->sees_probes = true;
            test->outcome = OUTCOME_PASSED;
            test->role = ROLE_PASSING;
            test->exception = test->message = test->frames = "";
        } else if (is_chosen(test, &triage->choice->failing)) {
            spectrum_set_aside(triage->spectrum, index,
                               "failed with the other tests but passes by itself",
                               triage->progress);
        }
    }
    array_free(&sensitive);
    return ok;
}

static bool complete_coverage(Triage *triage, Error *error) {
    bool ok = true;
    stop_jvm(triage);
    triage->kind = JVM_PROBED;
    triage->records_coverage = true;
    array_each(index, &triage->cut_short) {
        TestResult result = {0};
        ok = ok && run_class(triage, &(Indices){index, 1, 1}, &result, error);
        if (result_passed(&result)) {
            triage->spectrum->tests.items[*index].steps = result.steps;
        }
    }
    return ok;
}

bool triage_run(Spectrum *spectrum, Workspace *workspace, const TestChoice *choice, Error *error) {
    Triage triage = {spectrum,
                     workspace,
                     choice,
                     workspace->program->progress,
                     .kind = JVM_PLAIN,
                     .seconds = limit_of(choice, PATIENCE)};
    Indices failing = {0};
    Indices chosen = {0};
    Indices others = {0}; /* that are cheap and harmless to run again */
    spectrum_select(spectrum, ROLE_FAILING, &failing);
    array_each(index, &failing) {
        const Test *test = &spectrum->tests.items[*index];
        /* One that hung so soon was ended by its steps, and may well pass. */
        bool may_be_slow = test->outcome == OUTCOME_HUNG && test->seconds < RERUN_SECONDS &&
                           !test->attempts.of[ATTEMPT_SERVICE];
        if (may_be_slow || is_chosen(test, &choice->failing)) {
            array_push(&chosen, *index);
        } else if (test->outcome != OUTCOME_HUNG && !test->attempts.of[ATTEMPT_SERVICE]) {
            array_push(&others, *index);
        }
    }
    bool ok = check_patterns(spectrum, &choice->failing, triage.progress, error) &&
              check_chosen(&triage, &chosen, error) &&
              run_together(&triage, &others, &triage.passed, error) &&
              check_probes(&triage, error) && complete_coverage(&triage, error) &&
              check_undecided(&triage, error);
    array_each(index, &failing) {
        const Test *test = &spectrum->tests.items[*index];
        if (ok && test->role == ROLE_FAILING && !is_chosen(test, &choice->failing)) {
            spectrum_set_aside(spectrum, *index, "fails but is not among the tests to repair",
                               triage.progress);
        }
    }
    stop_jvm(&triage);
    array_free(&triage.passed);
    array_free(&triage.cut_short);
    array_free(&triage.undecided);
    array_free(&triage.endless);
    array_free(&triage.lingering);
    array_free(&others);
    array_free(&chosen);
    array_free(&failing);
    return ok;
}

/* A test that fails here for the first time might be flaky, so it is tried with and without the
 * patch before it is believed. */
#include "validate/confirmation/confirm.h"

#include "base/clock.h"
#include "testing/frames.h"
#include "testing/test_name.h"
#include "validate/plain.h"

enum { QUICK_ROUNDS = 4, MOST_RUNS = 8 };
static const double QUICK_SECONDS = 1;
static const double SLOWDOWN = 10;

/* One run of a range of classes, up to its first failure. */
typedef struct {
    const Confirmation *confirmation;
    uint32_t suite;
    uint32_t only; /* NONE, or the one test whose failure counts */
    Map passed;
    Map runs;        /* how often each test ended */
    Map excused;     /* failing tests that skip themselves no sooner than they failed */
    Indices skipped; /* in the class in hand, though they passed without a patch */
    bool failed;
    bool has_lost_case;
    uint32_t failed_test; /* the test that failed; NONE if the spectrum does not know it */
    TestResult failure;   /* how it did, with texts in the confirmation's arena */
} SuiteRun;

static bool listen(void *context, const TestEvent *event) {
    SuiteRun *suite_run = context;
    if (event->kind != EVENT_ENDED) {
        return true;
    }
    const Spectrum *spectrum = suite_run->confirmation->goal->spectrum;
    uint32_t test = spectrum_find(spectrum, suite_run->suite, event->key);
    uint32_t runs = map_get(&suite_run->runs, test);
    map_put(&suite_run->runs, test, runs == NONE ? 1 : runs + 1);
    if (event->outcome == OUTCOME_PASSED) {
        map_add(&suite_run->passed, test);
    }
    Role role = test == NONE ? ROLES : goal_role(suite_run->confirmation->goal, test);
    if (event->outcome == OUTCOME_SKIPPED && role == ROLE_FAILING &&
        first_failure_allows_skip(
            &suite_run->confirmation->goal->stats[test].first_failure,
            frames_test_line(spectrum->tests.items[test].name, event->frames))) {
        map_add(&suite_run->excused, test);
    }
    bool counts = suite_run->only == NONE ? role != ROLE_ASIDE : test == suite_run->only;
    if (counts && event->outcome == OUTCOME_SKIPPED && role == ROLE_PASSING) {
        array_push(&suite_run->skipped, test);
    }
    if (counts && outcome_is_failure(event->outcome)) {
        suite_run->failed = true;
        suite_run->failed_test = test;
        Arena *arena = suite_run->confirmation->arena;
        suite_run->failure =
            (TestResult){true, event->outcome, .thrown = arena_string(arena, event->exception),
                         .message = arena_string(arena, event->message)};
    }
    return !suite_run->failed;
}

static bool run_class(SuiteRun *suite_run, Runner *runner, uint32_t index, Error *error) {
    const Confirmation *confirmation = suite_run->confirmation;
    const TestClass *owner = &confirmation->goal->spectrum->classes.items[index];
    double seconds = MAX(confirmation->goal->timeout, SLOWDOWN * owner->seconds);
    RunRequest request = {.detailed = true,
                          .steps = UNLIMITED_STEPS,
                          .busy_seconds = seconds,
                          .idle_seconds = seconds};
    rerun_whole_class(confirmation->goal->spectrum, confirmation->goal->chosen, index, &request);
    progress_report(&confirmation->workspace->progress, MESSAGE_STATUS, PHASE_CONFIRM,
                    "%u of %u: %s", index + 1, confirmation->goal->spectrum->classes.count,
                    owner->name);
    RunEnd end = runner_run(runner, &request, listen, suite_run, error);
    array_each(test, &suite_run->skipped) { /* an assumption that the patch made false */
        if (!suite_run->failed && map_get(&suite_run->passed, *test) == NONE) {
            suite_run->failed = true;
            suite_run->failed_test = *test;
        }
    }
    array_free(&suite_run->skipped);
    array_free(&request.skip);
    return end != RUN_ERROR;
}

static bool is_wanted(const Confirmation *confirmation, uint32_t owner) {
    const char *name = confirmation->goal->spectrum->classes.items[owner].name;
    return !confirmation->classes ||
           array_find(pattern, confirmation->classes, test_pattern_fits_class(*pattern, name));
}

/* The cases of a parameterized test or a factory may come from the code that is patched. */
static void find_lost_case(SuiteRun *suite_run) {
    const Spectrum *spectrum = suite_run->confirmation->goal->spectrum;
    for (uint32_t i = 0; !suite_run->failed && i < spectrum->tests.count; i++) {
        const Test *test = &spectrum->tests.items[i];
        uint32_t runs = map_get(&suite_run->runs, i);
        Role role = goal_role(suite_run->confirmation->goal, i);
        if ((role == ROLE_PASSING || role == ROLE_FAILING) && !test_is_class(test) &&
            (suite_run->only == NONE || suite_run->only == i) &&
            is_wanted(suite_run->confirmation, test->owner) &&
            (runs == NONE || runs < test->runs)) {
            suite_run->failed = suite_run->has_lost_case = true;
            suite_run->failed_test = i;
        }
    }
}

static void suite_run_free(SuiteRun *suite_run) {
    map_free(&suite_run->passed);
    map_free(&suite_run->runs);
    map_free(&suite_run->excused);
}

static bool run_classes(SuiteRun *suite_run, TestJvm jvm, Range classes, Error *error) {
    const Spectrum *spectrum = suite_run->confirmation->goal->spectrum;
    Runner *runner = NULL;
    bool ok = workspace_restore(jvm.workspace, error);
    for (uint32_t i = classes.first; ok && !suite_run->failed && i < classes.first + classes.count;
         i++) {
        if (!is_wanted(suite_run->confirmation, i)) {
            continue;
        }
        if (!runner || jvm.suite != spectrum->classes.items[i].suite) {
            runner_free(runner);
            suite_run->suite = jvm.suite = spectrum->classes.items[i].suite;
            runner = runner_new(&jvm);
        }
        ok = run_class(suite_run, runner, i, error);
    }
    runner_free(runner);
    if (ok && classes.count == spectrum->classes.count) { /* another class may run a test too */
        find_lost_case(suite_run);
    }
    return ok;
}

typedef struct {
    uint32_t rounds;
    uint32_t with; /* failures */
    uint32_t without;
} FailureCounts;

static bool compare(const Confirmation *confirmation, TestJvm patched, uint32_t test, Range classes,
                    FailureCounts *counts, Error *error) {
    double seconds = 0;
    for (uint32_t i = 0; i < classes.count; i++) {
        seconds += confirmation->goal->spectrum->classes.items[classes.first + i].seconds;
    }
    *counts = (FailureCounts){.rounds = seconds < QUICK_SECONDS ? QUICK_ROUNDS : 1};
    TestJvm original = patched;
    original.patched = NULL;
    bool ok = true;
    for (uint32_t run = 0; ok && run < 2 * counts->rounds; run++) {
        double start = clock_now();
        SuiteRun suite_run = {.confirmation = confirmation, .only = test};
        ok = run_classes(&suite_run, run % 2 ? original : patched, classes, error);
        *(run % 2 ? &counts->without : &counts->with) += suite_run.failed;
        suite_run_free(&suite_run);
        if (clock_now() - start >= confirmation->goal->timeout) { /* it hung, so it is not quick */
            counts->rounds = run / 2 + 1;
        }
    }
    return ok;
}

/* Sets `is_to_blame` if the patch is to blame. Its class is first run alone, which is quick. A test
 * that needs others before it is tried again after them. */
static bool recheck_failure(const Confirmation *confirmation, TestJvm jvm, const SuiteRun *failed,
                            bool *is_to_blame, Error *error) {
    Spectrum *spectrum = confirmation->goal->spectrum;
    uint32_t test = failed->failed_test;
    uint32_t owner = spectrum->tests.items[test].owner;
    Range first = failed->has_lost_case ? (Range){0, spectrum->classes.count} : (Range){owner, 1};
    FailureCounts counts;
    if (!compare(confirmation, jvm, test, first, &counts, error)) {
        return false;
    }
    bool depends_on_order = counts.without == counts.rounds || counts.with + counts.without == 0;
    if (depends_on_order && owner > 0 && !failed->has_lost_case &&
        !compare(confirmation, jvm, test, (Range){0, owner + 1}, &counts, error)) {
        return false;
    }
    *is_to_blame = counts.without == 0 && counts.with > 0;
    if (counts.without > 0) {
        spectrum_set_aside(spectrum, test, "is flaky", &confirmation->workspace->progress);
    } else if (counts.with == 0) {
        progress_report(&confirmation->workspace->progress, MESSAGE_WARNING, PHASE_CONFIRM,
                        "%s failed once with a patch and then passed, so it may be flaky",
                        spectrum->tests.items[test].name);
    }
    return true;
}

static bool all_failing_tests_passed(const SuiteRun *suite_run) {
    const Confirmation *confirmation = suite_run->confirmation;
    const Test *tests = confirmation->goal->spectrum->tests.items;
    Indices skipped = {0};
    bool all_ended = true;
    array_each(index, &confirmation->goal->failing_tests) {
        if (!test_is_class(&tests[*index]) && is_wanted(confirmation, tests[*index].owner) &&
            map_get(&suite_run->passed, *index) == NONE) {
            all_ended &= map_get(&suite_run->excused, *index) != NONE;
            array_push(&skipped, *index);
        }
    }
    bool passed = all_ended && skipped.count < MAX(confirmation->goal->failing_tests.count, 1);
    if (passed && skipped.count > 0) {
        progress_report(&confirmation->workspace->progress, MESSAGE_WARNING, PHASE_CONFIRM,
                        "with a patch, %u of the failing tests come to an assumption and are "
                        "skipped, such as %s",
                        skipped.count, tests[*skipped.items].name);
    }
    array_free(&skipped);
    return passed;
}

/* Leaves VERDICT_NONE if the run must be repeated. */
static bool run_once(const Confirmation *confirmation, TestJvm jvm, ValidationResult *result,
                     Error *error) {
    SuiteRun suite_run = {.confirmation = confirmation, .only = NONE, .failed_test = NONE};
    bool ok = run_classes(&suite_run, jvm, (Range){0, confirmation->goal->spectrum->classes.count},
                          error);
    uint32_t test = suite_run.failed_test;
    Role role = test == NONE ? ROLES : goal_role(confirmation->goal, test);
    Verdict *verdict = &result->verdict;
    result->reason = test != NONE ? goal_describe_miss(confirmation->goal, test, &suite_run.failure,
                                                       confirmation->arena)
                     : suite_run.failed ? "breaks a test that did not run without it"
                                        : "makes the failing tests skip themselves";
    if (!suite_run.failed) {
        *verdict = all_failing_tests_passed(&suite_run) ? VERDICT_CONFIRMED : VERDICT_FAILS;
    } else if (role != ROLE_PASSING) {
        *verdict = role == ROLE_FAILING ? VERDICT_FAILS : VERDICT_BREAKS;
    } else {
        TestStats *stats = &confirmation->goal->stats[test];
        bool is_to_blame = stats->always;
        ok = ok &&
             (is_to_blame || recheck_failure(confirmation, jvm, &suite_run, &is_to_blame, error));
        stats->always = is_to_blame;
        stats->kills += is_to_blame;
        *verdict = is_to_blame ? VERDICT_BREAKS : VERDICT_NONE;
    }
    suite_run_free(&suite_run);
    return ok;
}

bool confirm_patch(const Confirmation *confirmation, Patch patch, ValidationResult *result,
                   Error *error) {
    TestJvm jvm = {.workspace = confirmation->workspace, .kind = JVM_PLAIN};
    bool ok = plain_compile(patch, &jvm, confirmation->arena, result, error);
    for (int runs = 0; ok && result->verdict == VERDICT_NONE && runs < MOST_RUNS; runs++) {
        ok = run_once(confirmation, jvm, result, error);
    }
    result->verdict = !ok                               ? VERDICT_NONE
                      : result->verdict == VERDICT_NONE ? VERDICT_BREAKS
                                                        : result->verdict;
    result->reason = result->verdict == VERDICT_CONFIRMED ? NULL : result->reason;
    return ok;
}

#include "localize/calibrate.h"

#include "base/clock.h"
#include "localize/rerun.h"

/* A failing test that passes half the time is missed once in a thousand runs. */
enum { REPEATS = 8, CONTROL_TESTS = 3 };
static const double REPEAT_SECONDS = 1;

typedef struct {
    Spectrum *spectrum;
    Workspace *workspace;
    Runner *runner;
    uint32_t suite;
    double timeout;
    Indices failing_tests; /* of the suite, but for those that hang */
} Calibration;

static bool run_fresh(const Calibration *c, Rerun *rerun, Error *error) {
    uint32_t isolation = c->spectrum->isolations.items[c->suite];
    runner_load(c->runner, &(SandboxSetup){.loads_libraries = isolation == ISOLATION_LIBRARIES,
                                           .covers = rerun->recipients != NULL});
    runner_select(c->runner, NONE, NONE);
    rerun->steps = UNLIMITED_STEPS;
    rerun->busy_seconds = rerun->idle_seconds = c->timeout;
    return workspace_restore(c->workspace, error) &&
           rerun_tests(c->spectrum, c->runner, rerun, error);
}

static bool run_failing_tests(const Calibration *c, bool covers, TestResult *results,
                              Error *error) {
    const Indices *failing_tests = &c->failing_tests;
    for (uint32_t first = 0, count = 0; first < failing_tests->count; first += count) {
        count = spectrum_same_owner(c->spectrum, failing_tests->items + first,
                                    failing_tests->count - first);
        Rerun rerun = {.tests = failing_tests->items + first,
                       .count = count,
                       .results = results + first,
                       .recipients = covers ? c->spectrum->tests.items : NULL};
        if (!run_fresh(c, &rerun, error)) {
            return false;
        }
    }
    return true;
}

/* Sets `works` unless the first few quick, passing neighbours of a failing test all fail. */
static bool try_control_tests(const Calibration *c, bool *works, Error *error) {
    const Test *tests = c->spectrum->tests.items;
    uint32_t owner = tests[c->failing_tests.items[0]].owner;
    uint32_t tried = 0;
    *works = false;
    for (uint32_t i = 0; i < c->spectrum->tests.count && tried < CONTROL_TESTS && !*works; i++) {
        if (tests[i].owner == owner && tests[i].role == ROLE_PASSING && tests[i].seconds < 1) {
            TestResult result;
            if (!run_fresh(c, &(Rerun){.tests = &i, .count = 1, .results = &result}, error)) {
                return false;
            }
            *works = result_passed(&result);
            tried++;
        }
    }
    *works |= tried == 0;
    return true;
}

/* A failing test that passes here is left to the check for flaky tests. One that fails in a new way
 * shows that the sandbox is in its way. */
static bool fail_as_before(const Calibration *c, const TestResult *results) {
    for (uint32_t i = 0; i < c->failing_tests.count; i++) {
        const Test *test = &c->spectrum->tests.items[c->failing_tests.items[i]];
        if (!result_passed(&results[i]) &&
            (!results[i].ran || results[i].exception != text_hash(text_of(test->exception), 0))) {
            return false;
        }
    }
    return true;
}

static bool choose_isolation(const Calibration *c, TestResult *results, Error *error) {
    uint32_t *isolation = &c->spectrum->isolations.items[c->suite];
    for (; *isolation < ISOLATION_PROCESS; (*isolation)++) {
        bool works = false;
        if (!try_control_tests(c, &works, error) ||
            (works && !run_failing_tests(c, false, results, error))) {
            return false;
        }
        if (works && fail_as_before(c, results)) {
            return true;
        }
    }
    return true;
}

static bool repeat_failing_tests(const Calibration *c, TestResult *results, Error *error) {
    uint32_t *passes = memory_zeroed(c->failing_tests.count, sizeof(uint32_t));
    double start = clock_now();
    uint32_t runs = 0;
    uint32_t least = 1; /* one pass does not tell a flaky test from a hidden failure */
    bool ok = true;
    for (; ok && (runs < least || (runs < REPEATS && clock_now() - start < REPEAT_SECONDS));
         runs++) {
        ok = run_failing_tests(c, runs == 0, results, error);
        for (uint32_t i = 0; ok && i < c->failing_tests.count; i++) {
            Test *test = &c->spectrum->tests.items[c->failing_tests.items[i]];
            passes[i] += result_passed(&results[i]);
            least = passes[i] > 0 ? 2 : least;
            test->steps = MAX(test->steps, results[i].steps);
            statements_merge(&c->spectrum->initialized, &test->initialized);
        }
    }
    for (uint32_t i = 0; ok && i < c->failing_tests.count; i++) {
        if (passes[i] == runs) { /* the sandbox hides the failure */
            c->spectrum->isolations.items[c->suite] = ISOLATION_PROCESS;
        } else if (passes[i] > 0) {
            spectrum_set_aside(c->spectrum, c->failing_tests.items[i], "is flaky",
                               c->workspace->program->progress);
        }
    }
    free(passes);
    return ok;
}

static bool calibrate_suite(Calibration *c, Error *error) {
    c->runner =
        runner_new(&(TestJvm){.workspace = c->workspace, .suite = c->suite, .kind = JVM_SANDBOXED});
    TestResult *results = memory_zeroed(c->failing_tests.count, sizeof(TestResult));
    bool ok = choose_isolation(c, results, error) &&
              (c->spectrum->isolations.items[c->suite] == ISOLATION_PROCESS ||
               repeat_failing_tests(c, results, error));
    if (ok && c->spectrum->isolations.items[c->suite] == ISOLATION_PROCESS) {
        progress_report(
            c->workspace->program->progress, MESSAGE_WARNING, PHASE_LOCALIZE,
            "%s behaves differently in a class loader of its own, so each candidate gets a "
            "new JVM, which is slow",
            c->spectrum->tests.items[c->failing_tests.items[0]].name);
    }
    free(results);
    runner_free(c->runner);
    return ok;
}

bool calibrate_run(Spectrum *spectrum, Workspace *workspace, double timeout, Error *error) {
    Indices all = {0};
    spectrum_select(spectrum, ROLE_FAILING, &all);
    bool ok = true;
    for (uint32_t suite = 0; ok && suite < spectrum->isolations.count; suite++) {
        Calibration c = {
            .spectrum = spectrum, .workspace = workspace, .suite = suite, .timeout = timeout};
        array_each(index, &all) {
            const Test *test = &spectrum->tests.items[*index];
            if (spectrum->classes.items[test->owner].suite == suite &&
                test->outcome != OUTCOME_HUNG) {
                array_push(&c.failing_tests, *index);
            }
        }
        ok = c.failing_tests.count == 0 || calibrate_suite(&c, error);
        array_free(&c.failing_tests);
    }
    array_free(&all);
    return ok;
}

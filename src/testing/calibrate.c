#include "testing/calibrate.h"

#include "base/clock.h"
#include "testing/frames.h"
#include "testing/order_dependence.h"
#include "testing/sandbox_reuse.h"

/* A failing test that passes half the time is missed once in a thousand runs. */
enum { REPEATS = 8, CONTROL_TESTS = 3, REUSE_ROUNDS = 4, MOST_RUN_SINGLY = 32 };
static const double REPEAT_SECONDS = 1;

enum { MOST_TIMED = 4, MOST_TIMED_STEPS = 100000000 };
static const double MOST_TIMED_SECONDS = 3;

typedef struct {
    Spectrum *spectrum;
    Workspace *workspace;
    Runner *runner;
    uint32_t suite;
    uint32_t *isolation;
    double timeout;
    Indices failing_tests; /* of the suite, but for those that hang */
    Arena arena;
} Calibration;

/* What some runs of all the failing tests showed. */
typedef struct {
    TestResult *results; /* of the last run */
    Test *coverage;      /* of all runs, by the spectrum's index */
    uint64_t steps;      /* of the last run */
} Runs;

static void load(const Calibration *c, bool covers) {
    runner_load(c->runner, &(SandboxSetup){.loads_libraries = *c->isolation == ISOLATION_LIBRARIES,
                                           .covers = covers});
}

static bool run(void *calibration, Rerun *rerun, Error *error) {
    Calibration *c = calibration;
    runner_select(c->runner,
                  &(VariantSelection){NONE, NONE, NONE,
                                      rerun->in_new_sandbox ? RENEWAL_ALWAYS : RENEWAL_IF_NEEDED,
                                      spectrum_owner(c->spectrum, *rerun->tests)->name});
    rerun->steps = UNLIMITED_STEPS;
    rerun->busy_seconds = rerun->idle_seconds = c->timeout;
    rerun->arena = &c->arena;
    return workspace_restore(c->workspace, error) &&
           rerun_tests(c->spectrum, c->runner, rerun, error);
}

static bool run_tests(void *c, const Indices *tests, TestResult *results, Error *error) {
    Rerun rerun = {
        .tests = tests->items, .count = tests->count, .in_new_sandbox = true, .results = results};
    return run(c, &rerun, error);
}

/* The failing tests of one class, from a position on. */
static Indices class_at(const Calibration *c, uint32_t first) {
    uint32_t *tests = c->failing_tests.items + first;
    return (Indices){tests, spectrum_same_owner(c->spectrum, tests, c->failing_tests.count - first),
                     0};
}

static Runs runs_new(Calibration *c) {
    return (Runs){.results = arena_alloc(&c->arena, c->failing_tests.count, sizeof(TestResult)),
                  .coverage = memory_zeroed(c->spectrum->tests.count, sizeof(Test))};
}

static void runs_free(const Calibration *c, Runs *runs) {
    array_each(index, &c->failing_tests) {
        array_free(&runs->coverage[*index].covered);
        array_free(&runs->coverage[*index].initialized);
    }
    free(runs->coverage);
}

static bool run_failing_tests(Calibration *c, Runs *runs, Error *error) {
    for (uint32_t first = 0; first < c->failing_tests.count;) {
        Indices tests = class_at(c, first);
        Rerun rerun = {.tests = tests.items,
                       .count = tests.count,
                       .in_new_sandbox = true,
                       .results = runs->results + first,
                       .recipients = runs->coverage};
        if (!run(c, &rerun, error)) {
            return false;
        }
        /* In the first run of the suite, an earlier class may have done its set-up for it. */
        TestClass *owner =
            &c->spectrum->classes.items[c->spectrum->tests.items[*tests.items].owner];
        owner->setup_seconds = MAX(owner->setup_seconds, rerun.setup_seconds);
        array_each(index, &tests) {
            c->spectrum->tests.items[*index].needs_new_sandbox = rerun.used_spring;
        }
        first += tests.count;
    }
    runs->steps = 0;
    for (uint32_t i = 0; i < c->failing_tests.count; i++) {
        runs->steps += runs->results[i].steps;
    }
    return true;
}

/* Sets `works` unless the first few quick, passing neighbours of a failing test all fail. */
static bool try_control_tests(Calibration *c, bool *works, Error *error) {
    const Test *tests = c->spectrum->tests.items;
    uint32_t owner = tests[c->failing_tests.items[0]].owner;
    uint32_t tried = 0;
    *works = false;
    for (uint32_t i = 0; i < c->spectrum->tests.count && tried < CONTROL_TESTS && !*works; i++) {
        if (tests[i].owner == owner && test_checks_candidates(&tests[i]) && tests[i].seconds < 1) {
            TestResult result;
            if (!run_tests(c, &(Indices){&i, 1, 1}, &result, error)) {
                return false;
            }
            *works = result_passed(&result);
            tried++;
        }
    }
    *works |= tried == 0;
    return true;
}

/* Libraries wrap such a failure in whatever exception they use for all others. */
static bool misses_class(const char *frames) {
    return text_ends_with(frames_thrower(text_of(frames)), "ClassLoader");
}

/* A failing test that passes here is left to the check for flaky tests. One that fails in a new way
 * shows that the sandbox is in its way. */
static bool fail_as_before(const Calibration *c, const Runs *runs) {
    for (uint32_t i = 0; i < c->failing_tests.count; i++) {
        const Test *test = &c->spectrum->tests.items[c->failing_tests.items[i]];
        const TestResult *result = &runs->results[i];
        if (!result_passed(result) && (failure_match(test, result) < MATCH_EXCEPTION ||
                                       misses_class(result->frames) > misses_class(test->frames))) {
            return false;
        }
    }
    return true;
}

/* Whether a statement ran in the JVM's first run of the failing tests, and in no later one. */
static bool loses_coverage(const Calibration *c, const Runs *first, const Runs *later) {
    Indices again = {0};
    array_each(index, &c->failing_tests) {
        indices_merge(&again, &later->coverage[*index].covered);
    }
    bool loses = array_find(index, &c->failing_tests,
                            array_find(statement, &first->coverage[*index].covered,
                                       !statements_contain(&again, *statement)));
    array_free(&again);
    return loses;
}

/* Gives the failing tests the steps and the coverage that they have with no class before them. */
static void adopt(const Calibration *c, const Runs *runs) {
    for (uint32_t i = 0; i < c->failing_tests.count; i++) {
        Test *test = &c->spectrum->tests.items[c->failing_tests.items[i]];
        const Test *seen = &runs->coverage[c->failing_tests.items[i]];
        test->steps = MAX(test->steps, runs->results[i].steps);
        indices_merge(&test->covered, &seen->covered);
        indices_merge(&test->initialized, &seen->initialized);
        indices_merge(&c->spectrum->initialized, &test->initialized);
    }
}

/* Clears `works` if new sandboxes do not repeat the first run: a failing test passes or fails in
 * a new way each time, or code no longer runs since a library has cached its result. */
static bool repeat_failing_tests(Calibration *c, const Runs *first, Runs *later, bool *works,
                                 Error *error) {
    uint32_t *passes = arena_alloc(&c->arena, c->failing_tests.count, sizeof(uint32_t));
    double start = clock_now();
    uint32_t runs = 0;
    uint32_t least = 1; /* one odd run does not tell a flaky test from a sandbox in its way */
    bool ever_same = false;
    bool is_steady = true;
    for (; runs < least || (runs < REPEATS && clock_now() - start < REPEAT_SECONDS); runs++) {
        uint64_t steps_before = later->steps;
        if (!run_failing_tests(c, later, error)) {
            return false;
        }
        ever_same |= fail_as_before(c, later);
        is_steady &= runs == 0 || later->steps == steps_before;
        least = !ever_same || loses_coverage(c, first, later) ? 2 : least;
        for (uint32_t i = 0; i < c->failing_tests.count; i++) {
            passes[i] += result_passed(&later->results[i]);
            least = passes[i] > 0 ? 2 : least;
        }
    }
    *works = ever_same && !(is_steady && loses_coverage(c, first, later));
    for (uint32_t i = 0; i < c->failing_tests.count; i++) {
        *works &= passes[i] < runs;
    }
    for (uint32_t i = 0; *works && i < c->failing_tests.count; i++) {
        if (passes[i] > 0) {
            spectrum_set_aside(c->spectrum, c->failing_tests.items[i], "is flaky",
                               c->workspace->program->progress);
        }
    }
    return true;
}

/* Sets `works` if the failing tests are true to themselves under the suite's present isolation. */
static bool try_isolation(Calibration *c, bool *works, Error *error) {
    runner_free(c->runner);
    c->runner =
        runner_new(&(TestJvm){.workspace = c->workspace, .suite = c->suite, .kind = JVM_SANDBOXED});
    load(c, true);
    Runs first = runs_new(c);
    Runs later = runs_new(c);
    bool ok = run_failing_tests(c, &first, error);
    *works = ok && fail_as_before(c, &first);
    if (*works) {
        adopt(c, &first);
    }
    ok = ok && (!*works || try_control_tests(c, works, error)) &&
         (!*works || repeat_failing_tests(c, &first, &later, works, error));
    if (ok && *works) {
        adopt(c, &later);
    }
    runs_free(c, &first);
    runs_free(c, &later);
    return ok;
}

/* Tests whose steps vary by chance are told apart by several rounds. */
static bool check_reuse(Calibration *c, const Indices *tests, TestResult *results, Error *error) {
    SandboxReuse reuse = SANDBOX_REUSE_UNKNOWN;
    Rerun rerun = {
        .tests = tests->items, .count = tests->count, .in_new_sandbox = true, .results = results};
    double start = clock_now();
    for (uint32_t round = 0; !sandbox_reuse_works(&reuse) && !reuse.differs &&
                             round < REUSE_ROUNDS && clock_now() - start < REPEAT_SECONDS;
         round++) {
        if (!run(c, &rerun, error) || !sandbox_reuse_try(&reuse, &rerun, run, c, error)) {
            return false;
        }
    }
    array_each(index, tests) {
        c->spectrum->tests.items[*index].needs_new_sandbox = !sandbox_reuse_works(&reuse);
    }
    return true;
}

/* So far the class's failing tests have run together, and one may have served another. Those that
 * need a new sandbox will run together too. */
static bool check_order(Calibration *c, const Indices *tests, TestResult *results, Error *error) {
    Indices later = {tests->items + 1, MIN(tests->count - 1, MOST_RUN_SINGLY), 0};
    for (uint32_t i = 0; i < later.count; i++) {
        Rerun rerun = {.tests = later.items + i, .count = 1, .results = results + i};
        if (!run(c, &rerun, error)) {
            return false;
        }
    }
    return order_dependence_find(c->spectrum, &later, results, run_tests, c, error);
}

/* A timeline slows a test down, so it has a run of its own, which decides nothing else. */
static bool record_visits(Calibration *c, Error *error) {
    bool ok = true;
    for (uint32_t i = 0; ok && i < MIN(c->failing_tests.count, MOST_TIMED); i++) {
        Test *test = &c->spectrum->tests.items[c->failing_tests.items[i]];
        if (test->visits.count == 0 && test->steps < MOST_TIMED_STEPS &&
            test->seconds < MOST_TIMED_SECONDS) {
            TestResult result;
            Rerun rerun = {.tests = &c->failing_tests.items[i],
                           .count = 1,
                           .results = &result,
                           .visits = &test->visits};
            ok = run(c, &rerun, error);
            test->visits.count *= failure_match(test, &result) >= MATCH_LINE;
        }
    }
    return ok;
}

static bool calibrate_suite(Calibration *c, Error *error) {
    bool ok = true;
    for (bool works = false; ok && !works && *c->isolation < ISOLATION_PROCESS;) {
        ok = try_isolation(c, &works, error);
        *c->isolation += !works;
    }
    if (ok && *c->isolation == ISOLATION_PROCESS) {
        progress_report(
            c->workspace->program->progress, MESSAGE_WARNING, PHASE_LOCALIZE,
            "%s behaves differently in a class loader of its own, so each candidate gets a "
            "new JVM, which is slow",
            c->spectrum->tests.items[c->failing_tests.items[0]].name);
        return true;
    }
    TestResult *results = arena_alloc(&c->arena, c->failing_tests.count, sizeof(TestResult));
    ok = ok && record_visits(c, error);
    load(c, false);
    for (uint32_t first = 0; ok && first < c->failing_tests.count;) {
        Indices tests = class_at(c, first);
        const Test *test = &c->spectrum->tests.items[*tests.items];
        ok = (test->needs_new_sandbox || check_reuse(c, &tests, results, error)) &&
             (test->needs_new_sandbox || check_order(c, &tests, results, error));
        first += tests.count;
    }
    return ok;
}

/* Only the first test that comes to a broken initializer runs it, but all of them fail for it. */
static void share_broken_initializers(Spectrum *spectrum, const Indices *failing) {
    uint64_t broken = exception_hash(text_of("java.lang.ExceptionInInitializerError"));
    Indices statements = {0};
    for (int gives = 0; gives < 2; gives++) {
        array_each(index, failing) {
            Test *test = &spectrum->tests.items[*index];
            if (exception_hash(text_of(test->exception)) == broken) {
                indices_merge(gives ? &test->initialized : &statements,
                              gives ? &statements : &test->initialized);
            }
        }
    }
    array_free(&statements);
}

bool calibrate_run(Spectrum *spectrum, const Indices *chosen, Indices *isolations,
                   Workspace *workspace, double timeout, Error *error) {
    Indices all = {0};
    spectrum_select(spectrum, ROLE_FAILING, &all);
    bool ok = true;
    for (uint32_t suite = 0; ok && suite < spectrum->isolations.count; suite++) {
        Calibration c = {.spectrum = spectrum,
                         .workspace = workspace,
                         .suite = suite,
                         .isolation = &isolations->items[suite],
                         .timeout = timeout};
        array_each(index, &all) {
            const Test *test = &spectrum->tests.items[*index];
            if (spectrum->classes.items[test->owner].suite == suite &&
                spectrum_role(spectrum, chosen, test) == ROLE_FAILING &&
                test->outcome != OUTCOME_HUNG && !test->needs_service) {
                array_push(&c.failing_tests, *index);
            }
        }
        ok = c.failing_tests.count == 0 || calibrate_suite(&c, error);
        runner_free(c.runner);
        array_free(&c.failing_tests);
        arena_free(&c.arena);
    }
    array_each(index, &all) {
        order_dependence_share_coverage(spectrum, *index);
    }
    share_broken_initializers(spectrum, &all);
    array_free(&all);
    return ok;
}

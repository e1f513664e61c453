#include "testing/outside_needs.h"

#include <string.h>

#include "base/file.h"
#include "testing/order_dependence.h"

/* Without its service, a test may retry for long. It gets so much more than it took with it. */
static const double SLOWDOWN = 4;
static const double LEAST_SECONDS = 5;

typedef struct {
    Spectrum *spectrum;
    Workspace *workspace;
    const Progress *progress;
    double timeout;
    const char *service; /* the latest that the JVM in hand was refused */
    Indices left_out;
    const Test *refused; /* the first that failed for a refusal */
} Check;

static const char *allow_connect(const char *service, Arena *arena) {
    bool is_plain = service[strspn(service, "0123456789abcdefghijklmnopqrstuvwxyz.:-/")] == '\0';
    return arena_format(arena, "--allow-connect %s",
                        is_plain ? service : path_for_shell(arena, service));
}

/* ---- Passing tests ---- */

static bool run_passing(Check *check, Runner *runner, const Indices *tests, Error *error) {
    Spectrum *spectrum = check->spectrum;
    double seconds = SLOWDOWN * spectrum_owner(spectrum, *tests->items)->seconds + LEAST_SECONDS;
    Arena arena = {0};
    Rerun rerun = {.tests = tests->items,
                   .count = tests->count,
                   .steps = UNLIMITED_STEPS,
                   .busy_seconds = seconds,
                   .idle_seconds = seconds,
                   .arena = &arena,
                   .results = arena_alloc(&arena, tests->count, sizeof(TestResult))};
    bool ok = rerun_tests(spectrum, runner, &rerun, error);
    for (uint32_t i = 0; ok && i < tests->count; i++) {
        const char *refused = attempts_on_network(&rerun.results[i].attempts);
        check->service =
            refused ? arena_string(&spectrum->arena, text_of(refused)) : check->service;
        const char *own = attempts_on_network(&spectrum->tests.items[tests->items[i]].attempts);
        const char *service = own ? own : check->service;
        if (service && !result_passed(&rerun.results[i])) {
            const char *reason = arena_format(
                &spectrum->arena, "needs %s, so edited code does not meet it; %s changes that",
                service, allow_connect(service, &arena));
            spectrum_set_aside(spectrum, tests->items[i], reason, NULL);
            spectrum->tests.items[tests->items[i]].needs_service = true;
            array_push(&check->left_out, tests->items[i]);
        }
    }
    arena_free(&arena);
    return ok;
}

/* Once a connection is open, any later test may use it unseen, as from a pool. */
static bool check_suite(Check *check, uint32_t suite, Error *error) {
    const Spectrum *spectrum = check->spectrum;
    Runner *runner =
        runner_new(&(TestJvm){.workspace = check->workspace, .suite = suite, .kind = JVM_PLAIN});
    Indices passing = {0};
    bool has_connected = false;
    bool ok = workspace_restore(check->workspace, error);
    check->service = NULL;
    for (uint32_t owner = 0; ok && owner < spectrum->classes.count; owner++) {
        bool has_tried = has_connected;
        passing.count = 0;
        for (uint32_t i = 0;
             spectrum->classes.items[owner].suite == suite && i < spectrum->tests.count; i++) {
            const Test *test = &spectrum->tests.items[i];
            if (test->owner == owner) {
                has_tried |= attempts_on_network(&test->attempts) != NULL;
                has_connected |= test->attempts.of[ATTEMPT_SERVICE] != NULL;
            }
            if (test->owner == owner && test->role == ROLE_PASSING) {
                array_push(&passing, i);
            }
        }
        ok = !has_tried || passing.count == 0 || run_passing(check, runner, &passing, error);
    }
    array_free(&passing);
    runner_free(runner);
    return ok;
}

static bool check_passing(Check *check, Error *error) {
    const Spectrum *spectrum = check->spectrum;
    bool has_tried = array_find(test, &spectrum->tests, attempts_on_network(&test->attempts));
    bool ok = true;
    for (uint32_t suite = 0; ok && has_tried && suite < spectrum->isolations.count; suite++) {
        progress_report(check->progress, MESSAGE_STATUS, PHASE_LOCALIZE,
                        "finding the tests that need a service");
        ok = check_suite(check, suite, error);
    }
    if (check->left_out.count > 0) {
        const Test *first = &spectrum->tests.items[*check->left_out.items];
        progress_report(check->progress, MESSAGE_WARNING, PHASE_LOCALIZE,
                        "left out %u passing test%s for want of a service, such as %s, which %s",
                        check->left_out.count, plural(check->left_out.count), first->name,
                        first->reason);
    }
    return ok;
}

/* ---- Failing tests ---- */

static bool tells_of(const Test *test, const char *words) {
    return strstr(test->message, words) || strstr(test->causes, words);
}

/* A library may try a log file or a cache once, and do without it. So a refusal counts if the
 * failure tells of it, or if it comes again when the test is repeated. */
static const char *refusal_behind(const Test *test, const TestResult *again, Arena *arena) {
    const char *path = again->attempts.of[ATTEMPT_WRITE];
    const char *first = test->attempts.of[ATTEMPT_WRITE];
    if (!path && first && (tells_of(test, first) || tells_of(test, "Permission denied"))) {
        path = first;
    }
    if (path) {
        return arena_format(
            arena,
            "fails since deeprepair refused to let it change %s; --allow-write %s allows that",
            path, path_for_shell(arena, path_parent(arena, path)));
    }
    return again->attempts.of[ATTEMPT_SIGNAL]
               ? "fails since deeprepair refused its signal to a process that it did not start; "
                 "--unconfined allows that"
               : NULL;
}

static bool check_failing(Check *check, uint32_t index, Error *error) {
    Spectrum *spectrum = check->spectrum;
    Test *test = &spectrum->tests.items[index];
    const TestClass *owner = spectrum_owner(spectrum, index);
    Runner *runner = runner_new(
        &(TestJvm){.workspace = check->workspace, .suite = owner->suite, .kind = JVM_SANDBOXED});
    runner_load(runner, &(SandboxSetup){0});
    TestResult results[2] = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(results); i++) {
        double seconds = test->outcome == OUTCOME_HUNG ? LEAST_SECONDS : check->timeout;
        Rerun rerun = {.tests = &index,
                       .count = 1,
                       .steps = UNLIMITED_STEPS,
                       .busy_seconds = seconds,
                       .idle_seconds = seconds,
                       .arena = &spectrum->arena,
                       .results = &results[i]};
        runner_select(runner, &(VariantSelection){NONE, NONE, NONE, RENEWAL_ALWAYS, owner->name});
        ok = workspace_restore(check->workspace, error) &&
             rerun_tests(spectrum, runner, &rerun, error);
    }
    runner_free(runner);
    const char *refusal = ok ? refusal_behind(test, &results[1], &spectrum->arena) : NULL;
    if (refusal) {
        spectrum_set_aside(spectrum, index, refusal, check->progress);
        check->refused = check->refused ? check->refused : test;
    }
    test->needs_service = ok && !refusal && attempts_on_network(&test->attempts) &&
                          attempts_on_network(&results->attempts) &&
                          test->outcome != OUTCOME_HUNG &&
                          failure_match(test, results) < MATCH_LINE;
    return ok;
}

/* What a test got from a service may decide it even where it fails alike without. */
static bool check_all_failing(Check *check, Error *error) {
    bool ok = true;
    for (uint32_t i = 0; ok && i < check->spectrum->tests.count; i++) {
        Test *test = &check->spectrum->tests.items[i];
        const Attempts *attempts = &test->attempts;
        if (test->role == ROLE_FAILING && attempts->of[ATTEMPT_SERVICE]) {
            test->needs_service = true;
        } else if (test->role == ROLE_FAILING &&
                   (attempts_on_network(attempts) || attempts->of[ATTEMPT_WRITE] ||
                    attempts->of[ATTEMPT_SIGNAL])) {
            ok = check_failing(check, i, error);
        }
    }
    return ok;
}

bool outside_needs_find(Spectrum *spectrum, Workspace *workspace, double timeout, Error *error) {
    Check check = {spectrum, workspace, workspace->program->progress, .timeout = timeout};
    bool ok = check_all_failing(&check, error) &&
              (spectrum_count(spectrum, ROLE_FAILING) == 0 || check_passing(&check, error));
    array_free(&check.left_out);
    return ok &&
           (!check.refused || spectrum_count(spectrum, ROLE_FAILING) > 0 ||
            error_fail(error, "That is no fault of the project. Give that flag, and run again.",
                       "%s %s", check.refused->name, check.refused->reason));
}

bool outside_needs_check(const Spectrum *spectrum, Error *error) {
    const Test *needy =
        array_find(test, &spectrum->tests, test->role == ROLE_FAILING && test->needs_service);
    if (needy) {
        Arena arena = {0};
        const char *service = attempts_on_network(&needy->attempts);
        error_set(error,
                  arena_format(&arena,
                               "If that service can bear thousands of runs of edited code, give "
                               "%s. Or leave the test out with --exclude-tests.",
                               allow_connect(service, &arena)),
                  "the failing test %s needs %s, which edited code may not reach", needy->name,
                  service);
        arena_free(&arena);
    }
    return !needy;
}

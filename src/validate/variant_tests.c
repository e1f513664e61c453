/* A passing test rejects a candidate only if, with no test before it, it passes without the edit
 * and fails with it. What is less clear is left to the final run of the whole suite. */
#include "validate/variant_tests.h"

#include <string.h>

#include "base/clock.h"
#include "testing/sandbox_reuse.h"
#include "validate/context_reuse.h"
#include "validate/failing_tests.h"
#include "validate/jvm_check.h"

enum { FIRST_ROUNDS = 4 };
static const double QUICK_SECONDS = 0.05;

typedef struct {
    Executor *executor;
    const Variant *variant;
    ValidationOptions options;
    ValidationResult result; /* VERDICT_PASSES until something speaks against it */
    Error *error;
    uint32_t last_test; /* the failing test that ran last, or NONE */
    uint64_t cause;     /* see jvm_check */
} VariantRun;

static bool run_budgeted(const VariantRun *variant_run, Rerun *rerun) {
    goal_budget(variant_run->executor->goal, variant_run->options.budget, rerun);
    if (!executor_run(variant_run->executor, rerun, variant_run->error)) {
        return false;
    }
    /* An earlier candidate may have left the JVM dying. */
    return !rerun->died ||
           (executor_select(variant_run->executor, variant_run->variant, variant_run->error) &&
            executor_run(variant_run->executor, rerun, variant_run->error));
}

/* Repeats the run in a new sandbox. If a test ends otherwise there, it gets one from now on. */
static bool check_restored(const VariantRun *variant_run, Rerun *rerun) {
    TestResult *restored = memory_zeroed(rerun->count, sizeof(TestResult));
    memcpy(restored, rerun->results, rerun->count * sizeof(TestResult));
    rerun->in_new_sandbox = true;
    bool ok = executor_select(variant_run->executor, variant_run->variant, variant_run->error) &&
              run_budgeted(variant_run, rerun);
    for (uint32_t i = 0; ok && i < rerun->count; i++) {
        variant_run->executor->goal->stats[rerun->tests[i]].needs_new_sandbox |=
            !results_are_alike(&restored[i], &rerun->results[i]);
    }
    free(restored);
    return ok;
}

/* A candidate's failing tests share its sandbox, as they share the build's JVM. Sets `has_run`
 * unless the rerun needs a sandbox to itself, as it does before it rejects what may be a fix. */
static bool run_after_others(const VariantRun *variant_run, Rerun *rerun, bool *has_run) {
    Executor *executor = variant_run->executor;
    const TestStats *stats = executor->goal->stats;
    bool needs_new = stats[*rerun->tests].needs_new_sandbox;
    if (variant_run->last_test == NONE || rerun->after_earlier ||
        executor->goal->spectrum->tests.items[*rerun->tests].needs_earlier ||
        needs_new != stats[variant_run->last_test].needs_new_sandbox) {
        return true;
    }
    if (!needs_new) {
        executor_restore(executor);
    }
    bool ok = (needs_new || workspace_restore(executor->workspace, variant_run->error)) &&
              run_budgeted(variant_run, rerun);
    *has_run = true;
    for (uint32_t i = 0; rerun->follows_passes && i < rerun->count; i++) {
        *has_run &= rerun->results[i].outcome != OUTCOME_FAILED;
    }
    return ok;
}

static bool run_failing_tests(void *context, Rerun *rerun, Error *error) {
    VariantRun *variant_run = context;
    Executor *executor = variant_run->executor;
    bool has_run = false;
    JvmFinding finding = JVM_IS_SOUND;
    bool ok = run_after_others(variant_run, rerun, &has_run) &&
              (has_run || (executor_select(executor, variant_run->variant, error) &&
                           run_budgeted(variant_run, rerun))) &&
              jvm_check(executor, rerun, &variant_run->cause, &finding, error) &&
              (finding != JVM_WAS_TO_BLAME || run_budgeted(variant_run, rerun)) &&
              (finding != JVM_IS_IN_DOUBT || check_restored(variant_run, rerun));
    variant_run->last_test = *rerun->tests;
    return ok;
}

/* Also widens the test's budgets to what it takes by itself. */
static bool run_unpatched(void *context, Rerun *rerun, Error *error) {
    Executor *executor = context;
    Goal *goal = executor->goal;
    uint32_t test = *rerun->tests;
    goal_budget(goal, BUDGET_FULL, rerun);
    rerun->stops_at_failure = true;
    rerun->steps = UNLIMITED_STEPS;
    rerun->idle_seconds = MAX(rerun->idle_seconds, goal->timeout);
    if (!executor_run_original(executor, rerun, error)) {
        return false;
    }
    if (result_passed(rerun->results)) {
        _Atomic(double) *setup = &goal->setup_seconds[goal->spectrum->tests.items[test].owner];
        goal->stats[test].steps = MAX(goal->stats[test].steps, rerun->results->steps);
        *setup = MAX(*setup, rerun->setup_seconds);
        map_add(&executor->compatible, test);
    }
    return true;
}

/* Finds whether the test passes by itself without the edit, and whether it can use a sandbox twice.
 * Once that is known, it takes a new sandbox only if it fails in the present one. */
static bool run_control(const VariantRun *variant_run, uint32_t test, bool *took_new_sandbox) {
    Executor *executor = variant_run->executor;
    TestStats *stats = &executor->goal->stats[test];
    TestResult first = {0};
    Rerun rerun = {.tests = &test, .count = 1, .results = &first};
    bool is_known = stats->independence == PASSES_ALONE;
    if (is_known && !run_unpatched(executor, &rerun, variant_run->error)) {
        return false;
    }
    *took_new_sandbox = rerun.in_new_sandbox = !result_passed(&first);
    if (*took_new_sandbox && !run_unpatched(executor, &rerun, variant_run->error)) {
        return false;
    }
    stats->needs_new_sandbox |= is_known && *took_new_sandbox;
    if (result_passed(&first) && stats->independence == INDEPENDENCE_UNKNOWN) {
        SandboxReuse reuse = SANDBOX_REUSE_UNKNOWN;
        if (!stats->needs_new_sandbox &&
            !sandbox_reuse_try(&reuse, &rerun, run_unpatched, executor, variant_run->error)) {
            return false;
        }
        stats->needs_new_sandbox |= !sandbox_reuse_works(&reuse);
        Independence unknown = INDEPENDENCE_UNKNOWN; /* another job may have refused it meanwhile */
        atomic_compare_exchange_strong(&stats->independence, &unknown, PASSES_ALONE);
    } else if (!result_passed(&first) &&
               atomic_exchange(&stats->independence, FAILS_ALONE) != FAILS_ALONE) {
        progress_report(&executor->workspace->progress, MESSAGE_WARNING, PHASE_SEARCH,
                        "%s passed with the other tests but fails by itself, so only the final run "
                        "of the whole suite consults it",
                        executor->goal->spectrum->tests.items[test].name);
    }
    return true;
}

static bool run_alone(const VariantRun *variant_run, uint32_t test, bool in_new_sandbox,
                      TestResult *result) {
    Rerun rerun = {.tests = &test,
                   .count = 1,
                   .stops_at_failure = true,
                   .in_new_sandbox = in_new_sandbox,
                   .wants_messages = variant_run->options.reasons != NULL,
                   .arena = variant_run->options.reasons,
                   .results = result};
    return executor_select(variant_run->executor, variant_run->variant, variant_run->error) &&
           run_budgeted(variant_run, &rerun);
}

/* Sets `is_suspect` if the test fails in this batch with no variant, as one does that counts a
 * class's methods. It is asked once for each batch. */
static bool check_batch(const VariantRun *variant_run, uint32_t test, bool *is_suspect) {
    Executor *executor = variant_run->executor;
    TestResult result;
    if (!executor->classes.have_original || map_get(&executor->compatible, test) != NONE) {
        return true;
    }
    bool ok = run_unpatched(executor, &(Rerun){.tests = &test, .count = 1, .results = &result},
                            variant_run->error);
    *is_suspect = ok && !result_passed(&result);
    return ok;
}

/* A test is rerun with and without the edit at its first rejection, and once more at each doubling
 * of their number, which exposes a flaky one. Otherwise a rejection costs one run. */
static bool check_rejection(VariantRun *variant_run, uint32_t test) {
    TestStats *stats = &variant_run->executor->goal->stats[test];
    TestResult result;
    if (!run_alone(variant_run, test, false, &result)) {
        return false;
    }
    uint32_t kills = stats->kills;
    bool is_new = stats->independence == INDEPENDENCE_UNKNOWN || stats->wavers ||
                  variant_run->options.doubts_rejections;
    bool is_suspect = is_new || (kills & (kills - 1)) == 0;
    if (outcome_is_failure(result.outcome) && !is_suspect &&
        !check_batch(variant_run, test, &is_suspect)) {
        return false;
    }
    uint32_t rounds = is_new ? FIRST_ROUNDS : is_suspect;
    for (; rounds > 0 && outcome_is_failure(result.outcome); rounds--) {
        bool in_new_sandbox = false;
        if (!run_control(variant_run, test, &in_new_sandbox) ||
            !run_alone(variant_run, test, in_new_sandbox, &result)) {
            return false;
        }
        stats->wavers |= result_passed(&result) && !in_new_sandbox;
        rounds = stats->independence == PASSES_ALONE && result.seconds < QUICK_SECONDS ? rounds : 1;
    }
    if (outcome_is_failure(result.outcome) && stats->independence == PASSES_ALONE) {
        stats->kills++;
        variant_run->result.verdict =
            result.outcome == OUTCOME_HUNG ? VERDICT_HANGS : VERDICT_BREAKS;
        Arena *reasons = variant_run->options.reasons;
        variant_run->result.broken = variant_run->executor->goal->spectrum->tests.items[test].name;
        variant_run->result.reason =
            reasons ? goal_describe_miss(variant_run->executor->goal, test, &result, reasons)
                    : NULL;
    }
    return true;
}

/* A failure ends a run, so it goes on with the tests that have not had their turn. */
static bool run_class(VariantRun *variant_run, uint32_t *tests, uint32_t count) {
    TestResult *results = memory_zeroed(count, sizeof(TestResult));
    bool ok = true;
    while (ok && count > 0 && variant_run->result.verdict == VERDICT_PASSES) {
        Rerun rerun = {
            .tests = tests, .count = count, .stops_at_failure = true, .results = results};
        ok = run_budgeted(variant_run, &rerun);
        uint32_t left = 0;
        bool failed = false;
        for (uint32_t i = 0; ok && i < count && variant_run->result.verdict == VERDICT_PASSES;
             i++) {
            if (!results[i].ran) {
                tests[left++] = tests[i];
            } else if (outcome_is_failure(results[i].outcome)) {
                failed = true;
                ok = check_rejection(variant_run, tests[i]);
            }
        }
        count = failed ? left : 0;
    }
    free(results);
    return ok;
}

static bool is_spoiled_by_restoring(const VariantRun *variant_run, uint32_t test) {
    const TestStats *stats = variant_run->executor->goal->stats;
    return stats[test].needs_new_sandbox ||
           (variant_run->last_test != NONE && stats[variant_run->last_test].needs_new_sandbox);
}

static bool run_reaching(VariantRun *variant_run) {
    const Goal *goal = variant_run->executor->goal;
    Indices tests = {0};
    uint32_t killers = goal_reaching(goal, variant_run->variant->patch,
                                     variant_run->options.defers_long_tests, &tests);
    bool ok = true;
    for (uint32_t first = 0, count = 1;
         ok && variant_run->result.verdict == VERDICT_PASSES && first < tests.count;
         first += count) {
        if (clock_now() > variant_run->options.deadline) {
            variant_run->result.verdict = VERDICT_NONE;
        } else if (first < killers) {
            ok = check_rejection(variant_run, tests.items[first]);
        } else {
            count = spectrum_same_owner(goal->spectrum, tests.items + first, tests.count - first);
            if (!is_spoiled_by_restoring(variant_run, tests.items[first])) {
                executor_restore(variant_run->executor);
            }
            ok = run_class(variant_run, tests.items + first, count);
        }
    }
    array_free(&tests);
    return ok;
}

bool variant_tests_run(Executor *executor, const Variant *variant, ValidationOptions options,
                       ValidationResult *result, Error *error) {
    VariantRun variant_run = {executor, variant, options, {.verdict = VERDICT_PASSES},
                              error,    NONE,    0};
    FailingTestsRun run = {executor->goal, variant->patch, options, run_failing_tests,
                           &variant_run};
    *result = (ValidationResult){.verdict = VERDICT_UNREACHED};
    if (!failing_tests_reach(&run)) {
        return true;
    }
    bool fails = false;
    result->verdict = VERDICT_FAILS;
    bool ok = context_reuse_try(executor, variant, options, &fails, error) &&
              (fails || (executor_select(executor, variant, error) &&
                         failing_tests_judge(&run, result, error) &&
                         (result->verdict < VERDICT_PARTIAL || options.defers_passing_tests ||
                          run_reaching(&variant_run))));
    if (variant_run.result.verdict != VERDICT_PASSES) {
        *result = variant_run.result;
    }
    return ok;
}

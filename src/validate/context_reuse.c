#include "validate/context_reuse.h"

#include "base/random.h"
#include "validate/failing_tests.h"

/* With more, running the original after each candidate costs about as much as a new context. */
enum { MOST_TESTS = 24 };

typedef struct {
    Executor *executor;
    Budget budget;
    bool gets_further;
} SharedRun;

static bool is_possible(const Executor *executor, uint32_t member) {
    const Goal *goal = executor->goal;
    return goal->uses_spring && !goal->changes_context && executor->classes.have_original &&
           goal->failing_tests.count <= MOST_TESTS &&
           map_get(&executor->members_of_context, member) == NONE &&
           !array_find(test, &goal->failing_tests,
                       goal->spectrum->tests.items[*test].outcome != OUTCOME_FAILED);
}

/* What the failing tests show without an edit. */
typedef struct {
    uint64_t failures; /* a hash of their exceptions, lines and messages */
    uint64_t steps;
    bool had_new_sandbox;
} OriginalRun;

static bool run_original(Executor *executor, bool in_new_sandbox, OriginalRun *seen, Error *error) {
    const Indices *tests = &executor->goal->failing_tests;
    Arena arena = {0};
    bool ok = true;
    *seen = (OriginalRun){.failures = 1};
    for (uint32_t i = 0; ok && i < tests->count; i++) {
        TestResult result;
        Rerun rerun = {&tests->items[i],       1,
                       .traced = true,         .in_new_sandbox = in_new_sandbox && i == 0,
                       .shares_context = true, .results = &result,
                       .arena = &arena};
        goal_budget(executor->goal, BUDGET_FULL, &rerun);
        ok = executor_run_original(executor, &rerun, error);
        seen->failures = text_hash(text_of(ok && result.ran ? result.message : ""),
                                   random_mix(seen->failures + result.exception) + result.line);
        seen->steps += result.steps;
        seen->had_new_sandbox |= rerun.had_new_sandbox;
    }
    arena_free(&arena);
    return ok;
}

static bool run_candidate(void *context, Rerun *rerun, Error *error) {
    SharedRun *run = context;
    Executor *executor = run->executor;
    rerun->shares_context = rerun->traced = true;
    rerun->in_new_sandbox = executor->is_context_spoiled;
    executor->is_context_spoiled = false;
    goal_budget(executor->goal, run->budget, rerun);
    bool ok = executor_run(executor, rerun, error);
    for (uint32_t i = 0; i < rerun->count; i++) {
        const TestResult *result = &rerun->results[i];
        run->gets_further |=
            rerun->died || result_passed(result) ||
            first_failure_is_before(&executor->goal->stats[rerun->tests[i]].first_failure, result);
    }
    return ok;
}

/* A second run may take more steps, since listeners hear of a test class only once there is a
 * context. With fewer, something has kept a result. */
static bool record_original(Executor *executor, Error *error) {
    OriginalRun first;
    OriginalRun again;
    if (!run_original(executor, true, &first, error) ||
        !run_original(executor, false, &again, error)) {
        return false;
    }
    executor->is_context_spoiled = false;
    executor->original_in_context = again.failures + again.steps;
    if (again.had_new_sandbox || again.failures != first.failures || again.steps < first.steps) {
        executor->goal->changes_context = true;
    }
    return true;
}

bool context_reuse_try(Executor *executor, const Variant *variant, ValidationOptions options,
                       bool *fails, Error *error) {
    uint32_t member = variant_member(executor->goal->model, variant);
    *fails = false;
    if (is_possible(executor, member) && executor->original_in_context == 0 &&
        !record_original(executor, error)) {
        return false;
    }
    if (!is_possible(executor, member)) {
        return true;
    }
    SharedRun shared = {executor, options.budget, false};
    ValidationResult result;
    if (!executor_select(executor, variant, error) ||
        !failing_tests_judge(
            &(FailingTestsRun){executor->goal, variant->patch, options, run_candidate, &shared},
            &result, error)) {
        return false;
    }
    *fails = result.verdict == VERDICT_FAILS && !shared.gets_further;
    OriginalRun after = {0};
    bool ok = !*fails || run_original(executor, false, &after, error);
    executor->is_context_spoiled =
        !after.had_new_sandbox && after.failures + after.steps != executor->original_in_context;
    if (after.had_new_sandbox) {
        map_add(&executor->members_of_context, member);
    }
    return ok;
}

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
    bool is = goal->uses_spring && !goal->changes_context && executor->classes.have_original &&
              goal->failing_tests.count <= MOST_TESTS &&
              map_get(&executor->members_of_context, member) == NONE;
    array_each(test, &goal->failing_tests) {
        is = is && goal->spectrum->tests.items[*test].outcome == OUTCOME_FAILED;
    }
    return is;
}

/* Sets `hash` to one of all that the failing tests show, and `was_kept` unless they got a new
 * sandbox. */
static bool run_original(Executor *executor, bool in_new_sandbox, uint64_t *hash, bool *was_kept,
                         Error *error) {
    const Indices *tests = &executor->goal->failing_tests;
    Arena arena = {0};
    bool ok = true;
    *hash = 1;
    *was_kept = true;
    for (uint32_t i = 0; ok && i < tests->count; i++) {
        TestResult result;
        Rerun rerun = {&tests->items[i],       1,
                       .traced = true,         .in_new_sandbox = in_new_sandbox && i == 0,
                       .shares_context = true, .results = &result,
                       .arena = &arena};
        goal_budget(executor->goal, BUDGET_FULL, &rerun);
        ok = executor_run_original(executor, &rerun, error);
        *hash = text_hash(text_of(ok && result.ran ? result.message : ""),
                          random_mix(*hash + result.exception + result.line) + result.steps);
        *was_kept &= !rerun.had_new_sandbox;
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

static bool record_original(Executor *executor, Error *error) {
    uint64_t again = 0;
    bool was_kept = false;
    bool ok = run_original(executor, true, &executor->original_in_context, &was_kept, error) &&
              run_original(executor, false, &again, &was_kept, error);
    executor->is_context_spoiled = false;
    if (ok && (!was_kept || again != executor->original_in_context)) {
        executor->goal->changes_context = true;
    }
    return ok;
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
    uint64_t hash = 0;
    bool was_kept = true;
    bool ok = !*fails || run_original(executor, false, &hash, &was_kept, error);
    executor->is_context_spoiled = hash != executor->original_in_context;
    if (!was_kept) {
        map_add(&executor->members_of_context, member);
    }
    return ok;
}

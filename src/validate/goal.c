#include "validate/goal.h"

#include <float.h>

#include "base/random.h"

static const double BYTES_PER_SECOND = 5e9;
static const double LEAST_BYTES = 64 << 20;
static const double BUSY_FACTOR = 10;
static const double LEAST_BUSY_SECONDS = 0.5;
static const double IDLE_FACTOR = 4;
static const double LEAST_IDLE_SECONDS = 0.2;

/* Many edits of a breaking change switch its new code off, and so pass all tests. Only the best of
 * them need a test that is longer than this. */
enum { LONG_TEST_STEPS = 10000000 };

/* A test may take so many times the steps that it took without a patch, and always the least. The
 * other two multiply what the constants above give. */
static const struct {
    uint64_t step_factor;
    uint64_t least_steps;
    double bytes;
    double seconds;
} LIMITS[BUDGETS] = {
    [BUDGET_USUAL] = {20, 200000, 1, 1},
    [BUDGET_WIDER] = {200, 5000000, 4, 2},
    [BUDGET_FULL] = {2000, 50000000, 50, 8},
    [BUDGET_UNLIMITED] = {0, 0, 0, 8},
};

typedef struct {
    uint32_t test;
    uint32_t kills;
    uint32_t owner;
    double class_cost;
} Entry;

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left;
    const Entry *b = right;
    if (a->kills != b->kills) {
        return a->kills > b->kills ? -1 : 1;
    }
    if (a->class_cost != b->class_cost) {
        return a->class_cost < b->class_cost ? -1 : 1;
    }
    return a->owner != b->owner ? indices_compare(&a->owner, &b->owner)
                                : indices_compare(&a->test, &b->test);
}

/* Of each class, for these of its tests. The order of the failing tests decides results, so it must
 * not depend on timing. Endless ones come last, and of their classes first those that have the
 * most, since a lone one may well be long even with the fix. The caller frees the costs. */
static double *class_costs(const Spectrum *spectrum, const Indices *tests) {
    double *costs = memory_zeroed(spectrum->classes.count + 1, sizeof(double));
    uint32_t *endless = memory_zeroed(spectrum->classes.count + 1, sizeof(uint32_t));
    array_each(index, tests) {
        const Test *test = &spectrum->tests.items[*index];
        endless[test->owner] += test->outcome == OUTCOME_HUNG;
        costs[test->owner] += test->role == ROLE_FAILING ? (double)test->steps : test->seconds;
    }
    for (uint32_t i = 0; i < spectrum->classes.count; i++) {
        costs[i] = endless[i] > 0 ? DBL_MAX / endless[i] : costs[i];
    }
    free(endless);
    return costs;
}

/* Returns how many have rejected a candidate. */
static uint32_t order_tests(const Goal *goal, Indices *tests) {
    const Spectrum *spectrum = goal->spectrum;
    Entry *entries = memory_zeroed(tests->count + 1, sizeof(Entry));
    double *costs = class_costs(spectrum, tests);
    uint32_t killers = 0;
    for (uint32_t i = 0; i < tests->count; i++) {
        uint32_t owner = spectrum->tests.items[tests->items[i]].owner;
        entries[i] =
            (Entry){tests->items[i], goal->stats[tests->items[i]].kills, owner, costs[owner]};
        killers += entries[i].kills > 0;
    }
    qsort(entries, tests->count, sizeof(Entry), compare_entries);
    for (uint32_t i = 0; i < tests->count; i++) {
        tests->items[i] = entries[i].test;
    }
    free(costs);
    free(entries);
    return killers;
}

/* An endless test says nothing of its proper length, so it gets that of its longest neighbour. */
static uint64_t expected_steps(const Spectrum *spectrum, const Test *test) {
    if (test->outcome != OUTCOME_HUNG) {
        return test->steps;
    }
    uint64_t steps = 0;
    array_each(other, &spectrum->tests) {
        if (other->owner == test->owner && other->outcome != OUTCOME_HUNG) {
            steps = MAX(steps, other->steps);
        }
    }
    return steps;
}

static void find_causes(Goal *goal) {
    Map firsts = {0};
    for (uint32_t i = 0; i < goal->failing_tests.count; i++) {
        const Test *test = &goal->spectrum->tests.items[goal->failing_tests.items[i]];
        uint64_t hash = text_hash(text_of(test->exception), 0);
        array_each(statement, &test->covered) {
            hash = random_mix(hash + *statement);
        }
        if (map_get(&firsts, hash) == NONE) {
            map_put(&firsts, hash, i);
        }
        array_push(&goal->causes, map_get(&firsts, hash));
    }
    map_free(&firsts);
}

void goal_open(Goal *goal) {
    const Spectrum *spectrum = goal->spectrum;
    for (uint32_t i = goal->isolations.count; i < spectrum->isolations.count; i++) {
        array_push(&goal->isolations, spectrum->isolations.items[i]);
    }
    goal->stats = memory_zeroed(spectrum->tests.count + 1, sizeof(TestStats));
    for (uint32_t i = 0; i < spectrum->tests.count; i++) {
        goal->stats[i].first_failure = first_failure_of(&spectrum->tests.items[i]);
        goal->stats[i].steps = expected_steps(spectrum, &spectrum->tests.items[i]);
        goal->stats[i].needs_new_sandbox = spectrum->tests.items[i].needs_new_sandbox;
        if (goal_role(goal, i) == ROLE_FAILING) {
            array_push(&goal->failing_tests, i);
        } else if (outcome_is_failure(spectrum->tests.items[i].outcome)) {
            goal->aside_hash += text_hash(text_of(spectrum->tests.items[i].key), 0);
        }
    }
    goal->setup_seconds = memory_zeroed(spectrum->classes.count + 1, sizeof(*goal->setup_seconds));
    for (uint32_t i = 0; i < spectrum->classes.count; i++) {
        goal->setup_seconds[i] = spectrum->classes.items[i].setup_seconds;
    }
    order_tests(goal, &goal->failing_tests);
    find_causes(goal);
}

void goal_close(Goal *goal) {
    array_free(&goal->failing_tests);
    array_free(&goal->causes);
    array_free(&goal->isolations);
    free(goal->setup_seconds);
    free(goal->stats);
}

Role goal_role(const Goal *goal, uint32_t test) {
    return spectrum_role(goal->spectrum, goal->chosen, &goal->spectrum->tests.items[test]);
}

Isolation goal_isolation(const Goal *goal, uint32_t test) {
    return goal->isolations.items[spectrum_owner(goal->spectrum, test)->suite];
}

bool goal_allows_sandboxes(const Goal *goal) {
    return indices_find(&goal->isolations, ISOLATION_PROCESS) == NONE;
}

const char *goal_describe_miss(const Goal *goal, uint32_t test, const TestResult *result,
                               Arena *arena) {
    const char *name = goal->spectrum->tests.items[test].name;
    if (!result->ran || result->outcome == OUTCOME_SKIPPED) {
        return arena_format(arena, "skips or removes the case %s", name);
    }
    return arena_format(
        arena, goal_role(goal, test) == ROLE_FAILING ? "leaves %s failing: %s" : "breaks %s: %s",
        name, failure_in_one_line(result->outcome, result->thrown, result->message, arena));
}

uint32_t goal_count_distrusted(const Goal *goal) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < goal->spectrum->tests.count; i++) {
        const TestStats *stats = &goal->stats[i];
        count += stats->kills > 0 && (stats->wavers || stats->independence == FAILS_ALONE ||
                                      goal->spectrum->tests.items[i].role == ROLE_ASIDE);
    }
    return count;
}

uint64_t goal_hash_failing(const Goal *goal) {
    const Spectrum *spectrum = goal->spectrum;
    uint64_t hash = 0;
    array_each(open, &spectrum->open_packages) {
        hash = text_hash(text_of(open->package), hash + open->suite);
    }
    array_each(index, &goal->failing_tests) {
        const Test *test = &spectrum->tests.items[*index];
        const FirstFailure *first = &goal->stats[*index].first_failure;
        hash = text_hash(text_of(test->key), random_mix(hash + first->exception) + first->line);
        hash = random_mix(random_mix(hash + test->outcome) + test->needs_earlier);
        array_each(statement, &test->covered) {
            hash = random_mix(hash + *statement);
        }
    }
    return hash;
}

bool goal_reaches(const Goal *goal, uint32_t test, Patch patch) {
    const Spectrum *spectrum = goal->spectrum;
    array_each(edit, &patch) {
        Range statements = edit_statements(goal->model, edit);
        if ((edit->op == REPLACE_TEXT && outcome_is_failure(spectrum->tests.items[test].outcome)) ||
            statements_meet(&spectrum->tests.items[test].covered, statements) ||
            statements_meet(&spectrum->initialized, statements)) {
            return true;
        }
    }
    return false;
}

uint32_t goal_reaching(const Goal *goal, Patch patch, bool defers_long_tests, Indices *tests) {
    tests->count = 0;
    for (uint32_t i = 0; i < goal->spectrum->tests.count; i++) {
        const TestStats *stats = &goal->stats[i];
        bool is_deferred =
            defers_long_tests && goal->spectrum->tests.items[i].steps > LONG_TEST_STEPS;
        if (test_checks_candidates(&goal->spectrum->tests.items[i]) &&
            stats->independence != FAILS_ALONE &&
            (stats->always || (!is_deferred && goal_reaches(goal, i, patch)))) {
            array_push(tests, i);
        }
    }
    return order_tests(goal, tests);
}

void goal_budget(const Goal *goal, Budget budget, Rerun *rerun) {
    const Spectrum *spectrum = goal->spectrum;
    const TestClass *owner = spectrum_owner(spectrum, rerun->tests[0]);
    uint64_t steps = owner->setup_steps;
    double seconds = goal->setup_seconds[owner - spectrum->classes.items];
    bool has_endless = false;
    double timeout = goal->timeout;
    Indices tests = {0};
    rerun_list_tests(spectrum, rerun, &tests);
    array_each(index, &tests) {
        const Test *test = &spectrum->tests.items[*index];
        has_endless |= test->outcome == OUTCOME_HUNG;
        timeout = MAX(timeout, test->times_out ? test->seconds : 0);
        steps += goal->stats[*index].steps;
        seconds = MAX(seconds, test->outcome == OUTCOME_HUNG ? 0 : test->seconds);
    }
    array_free(&tests);
    double factor = LIMITS[budget].seconds;
    double loading =
        goal_isolation(goal, rerun->tests[0]) == ISOLATION_CLASSES ? 0 : LIBRARY_LOADING_SECONDS;
    rerun->steps = MAX(LIMITS[budget].step_factor * steps, LIMITS[budget].least_steps);
    rerun->bytes =
        (uint64_t)(LIMITS[budget].bytes * (BYTES_PER_SECOND * (seconds + loading) + LEAST_BYTES));
    rerun->busy_seconds = factor * (BUSY_FACTOR * seconds + LEAST_BUSY_SECONDS) + loading;
    rerun->idle_seconds = factor * (IDLE_FACTOR * seconds + LEAST_IDLE_SECONDS);
    if (budget == BUDGET_UNLIMITED || (budget == BUDGET_FULL && has_endless &&
                                       rerun->ends_endless_test)) { /* its length is unknown */
        rerun->steps = UNLIMITED_STEPS;
        rerun->busy_seconds = MAX(rerun->busy_seconds, timeout);
        rerun->idle_seconds = MAX(rerun->idle_seconds, timeout);
    }
}

Rerun goal_warm_up(const Goal *goal, const Rerun *rerun) {
    Rerun usual = *rerun;
    goal_budget(goal, BUDGET_USUAL, &usual);
    Rerun warm_up = *rerun;
    warm_up.steps = usual.steps;
    warm_up.bytes = 0;
    warm_up.recipients = NULL;
    return warm_up;
}

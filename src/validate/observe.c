#include "validate/observe.h"

/* By steps and not by time, so that every run observes the same tests. */
enum { MOST_TESTS = 200, MOST_STEPS = 2000000, ALL_STEPS = 20000000 };

static void choose_tests(const TestSchedule *schedule, Patch patch, Indices *tests) {
    Indices passing = {0};
    uint64_t steps = 0;
    spectrum_select(schedule->spectrum, ROLE_FAILING, tests);
    spectrum_select(schedule->spectrum, ROLE_PASSING, &passing);
    array_each(index, &passing) {
        const Test *test = &schedule->spectrum->tests.items[*index];
        if (tests->count < MOST_TESTS && test_checks_candidates(test) && test->steps < MOST_STEPS &&
            steps < ALL_STEPS && test_schedule_reaches(schedule, *index, patch)) {
            array_push(tests, *index);
            steps += test->steps;
        }
    }
    array_free(&passing);
}

/* The statements of the edited members that the patch leaves standing. */
static void choose_statements(const Model *model, Patch patch, Indices *statements) {
    for (uint32_t i = 0; i < model->statements.count; i++) {
        bool is_near = false;
        bool stands = true;
        array_each(edit, &patch) {
            is_near |=
                model->statements.items[i].member == model->statements.items[edit->point].member;
            stands = stands && !(is_near && edit_swallows(model, edit, i));
        }
        if (is_near && stands) {
            array_push(statements, i);
        }
    }
}

static bool run_all(Executor *executor, const Variant *variant, const Indices *tests, Test *after,
                    Error *error) {
    TestResult *results = memory_zeroed(tests->count, sizeof(TestResult));
    bool ok = true;
    for (uint32_t first = 0, count = 0; ok && first < tests->count; first += count) {
        count = spectrum_same_owner(executor->schedule->spectrum, tests->items + first,
                                    tests->count - first);
        Rerun rerun = {
            .tests = tests->items + first, .count = count, .results = results, .recipients = after};
        test_schedule_budget(executor->schedule, BUDGET_FULL, &rerun);
        ok = executor_select(executor, variant, error) && executor_run(executor, &rerun, error);
    }
    free(results);
    return ok;
}

/* A `throw` that only the failing tests came to is what failed them, and is well rid of. */
static void compare(const Model *model, const Spectrum *spectrum, const Indices *tests,
                    const Test *after, const Indices *statements, const Relation *relations,
                    Behaviour *behaviour) {
    Map changed = {0};
    array_each(statement, statements) {
        bool is_throw = model->statements.items[*statement].kind == STATEMENT_THROW;
        bool is_avoided = false;
        bool ran = false;
        bool runs = statements_contain(&spectrum->initialized, *statement);
        array_each(index, tests) {
            const Test *test = &spectrum->tests.items[*index];
            bool then = statements_contain(&test->covered, *statement);
            bool now = statements_contain(&after[*index].covered, *statement);
            ran |= then && (test->role == ROLE_PASSING || !is_throw);
            is_avoided |= then && !now && test->role == ROLE_FAILING && !is_throw;
            runs |= now;
            behaviour->changed +=
                then != now && test->role == ROLE_PASSING && map_add(&changed, *index);
        }
        bool is_changed = relations && relations[*statement] == RELATION_CHANGED;
        behaviour->dead += ran && !runs;
        behaviour->switches_off_change |= is_changed && ran && !runs;
        behaviour->avoids_change |= is_changed && is_avoided;
    }
    behaviour->observed = tests->count - spectrum_count(spectrum, ROLE_FAILING);
    map_free(&changed);
}

bool observe_variant(Executor *executor, const Variant *variant, const Relation *relations,
                     Behaviour *behaviour, Error *error) {
    const Spectrum *spectrum = executor->schedule->spectrum;
    Patch patch = variant->patch;
    Indices tests = {0};
    Indices statements = {0};
    Test *after = memory_zeroed(spectrum->tests.count, sizeof(Test));
    choose_tests(executor->schedule, patch, &tests);
    choose_statements(&executor->workspace->program->model, patch, &statements);
    bool ok = run_all(executor, variant, &tests, after, error);
    if (ok) {
        compare(&executor->workspace->program->model, spectrum, &tests, after, &statements,
                relations, behaviour);
    }
    array_each(test, &tests) {
        array_free(&after[*test].covered);
        array_free(&after[*test].initialized);
    }
    free(after);
    array_free(&statements);
    array_free(&tests);
    return ok;
}

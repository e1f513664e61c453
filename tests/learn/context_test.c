#include <math.h>

#include "support/subject.h"
#include "support/test.h"

static int open_subject(void **state) {
    Subject *subject = subject_open("tests/learn/setters.txt");
    Error error;
    assert_ok(session_learn(&subject->session, &error), &error);
    *state = subject;
    return 0;
}

static const char *const FIELDS[] = {"score", "width", "height", "price"};

/* Of the fields, in the place of the faulty setter's target. */
static void cost_fields(const Subject *subject, const Learned *learned, float *costs) {
    const Model *model = subject->model;
    uint32_t statement = subject_statement(subject, "width = newScore");
    Span span = model->statements.items[statement].span;
    span.end = span.start + (uint32_t)text_of("width").size;
    Symbol names[COUNT_OF(FIELDS)];
    for (size_t i = 0; i < COUNT_OF(FIELDS); i++) {
        names[i] = symbols_find(&model->symbols, text_of(FIELDS[i]));
    }
    learned_name_costs(learned, statement, span, names, COUNT_OF(names), costs);
}

TEST(the_name_that_belongs_in_a_place_costs_less_than_the_one_that_stands_there) {
    const Subject *subject = *state;
    float costs[COUNT_OF(FIELDS)];
    cost_fields(subject, subject->session.learned, costs);
    float sum = expf(-costs[0]);
    for (size_t i = 1; i < COUNT_OF(costs); i++) {
        assert_true(costs[0] + 1 < costs[i]);
        sum += expf(-costs[i]);
    }
    assert_float_equal(sum, 1, 1e-4F);
}

TEST(a_statement_costs_least_where_its_copies_stand) {
    const Subject *subject = *state;
    uint32_t store = subject_statement(subject, "price = newPrice");
    const uint32_t candidates[] = {store - 1, store + 1}; /* lock and unlock */
    for (uint32_t i = 0; i < COUNT_OF(candidates); i++) {
        float costs[COUNT_OF(candidates)];
        learned_statement_costs(subject->session.learned, candidates[i],
                                subject->model->statements.items[candidates[i]].span, candidates,
                                COUNT_OF(candidates), costs);
        assert_true(costs[i] < costs[1 - i]);
    }
}

static void train_and_cost(const Subject *subject, uint32_t passes, uint32_t jobs, float *costs) {
    LearnOptions options = {.settings = learn_settings(PROFILE_FAST), .jobs = jobs};
    options.settings.context_passes = passes;
    Error error;
    Learned *learned = learn(subject->model, &options, &error);
    assert_non_null(learned);
    cost_fields(subject, learned, costs);
    learned_free(learned);
}

TEST(the_costs_do_not_depend_on_the_jobs_and_are_even_without_the_model) {
    float one_job[COUNT_OF(FIELDS)];
    float three_jobs[COUNT_OF(FIELDS)];
    float untrained[COUNT_OF(FIELDS)];
    train_and_cost(*state, 2, 1, one_job);
    train_and_cost(*state, 2, 3, three_jobs);
    train_and_cost(*state, 0, 1, untrained);
    for (size_t i = 0; i < COUNT_OF(FIELDS); i++) {
        assert_true(one_job[i] == three_jobs[i]);
        assert_float_equal(expf(-untrained[i]), 0.25F, 1e-6F);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            the_name_that_belongs_in_a_place_costs_less_than_the_one_that_stands_there),
        cmocka_unit_test(a_statement_costs_least_where_its_copies_stand),
        cmocka_unit_test(the_costs_do_not_depend_on_the_jobs_and_are_even_without_the_model),
    };
    return cmocka_run_group_tests(tests, open_subject, subject_teardown);
}

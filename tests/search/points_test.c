#include <math.h>
#include <string.h>

#include "search/ranking/initializer_costs.h"
#include "search/ranking/point_costs.h"
#include "search/ranking/point_traits.h"
#include "support/subject.h"
#include "support/test.h"

static int open_subject(void **state) {
    Subject *subject = subject_open("tests/search/points.txt");
    Error error;
    assert_ok(session_localize(&subject->session, &error), &error);
    *state = subject;
    return 0;
}

static SearchContext context_without(const Subject *subject, uint32_t without) {
    return session_search_context(&subject->session,
                                  &(SearchSettings){STRATEGY_AUTO, SCOPES, 1, without, false});
}

static Visit visit_of(const Subject *subject, const Session *session, const char *start) {
    array_each(visit, &session->spectrum.tests.items->visits) {
        if (visit->statement == subject_statement(subject, start)) {
            return *visit;
        }
    }
    fail_msg("%s has no visit", start);
    return (Visit){0};
}

static void check_timeline(const Subject *subject, const Session *session) {
    assert_int_equal(session->spectrum.tests.items->visits.count, 6);
    Visit setup = visit_of(subject, session, "level = 0");
    assert_int_equal(setup.first, 1);
    assert_int_equal(setup.test_line, 0);
    Visit repeated = visit_of(subject, session, "level++");
    assert_int_equal(repeated.first, 3);
    assert_int_equal(repeated.last, 5);
    assert_int_equal(repeated.test_line, 7);
    Visit last = visit_of(subject, session, "return size + level");
    assert_int_equal(last.last, 8);
    assert_int_equal(last.test_line, 8);
    assert_int_equal(last.depth, repeated.depth + 1);
}

TEST(a_failing_test_has_a_timeline_which_a_later_run_reuses) {
    const Subject *subject = *state;
    check_timeline(subject, &subject->session);
    Subject *other = subject_open("tests/search/points.txt");
    SessionOptions options = session_options();
    options.project.root = scratch_path(&other->scratch, "project");
    Error error;
    assert_ok(session_localize(&other->session, &error), &error);
    session_close(&other->session);
    assert_ok(session_open(&other->session, &options, &error) &&
                  session_localize(&other->session, &error),
              &error);
    assert_true(other->session.record == RECORD_CURRENT);
    check_timeline(other, &other->session);
    subject_close(other);
}

static float trait_of(const Subject *subject, uint32_t without, const char *start,
                      const char *name) {
    SearchContext context = context_without(subject, without);
    PointTraitFinder finder = point_trait_finder_new(&context);
    float value = 0;
    array_each(point, context.points) {
        const Traits *traits = point_traits(&finder, point);
        array_each(trait, traits) {
            if (point->statement == subject_statement(subject, start) &&
                strcmp(trait->name, name) == 0) {
                value = trait->value;
            }
        }
    }
    point_trait_finder_free(&finder);
    return value;
}

TEST(the_traits_of_a_point_have_the_worked_values) {
    static const struct {
        const char *start;
        const char *name;
        float value;
    } cases[] = {
        {"level = 0", "first runs outside the test method", 1},
        {"level++", "first runs outside the test method", 0},
        {"level = 0", "statements that run later", 5.0F / 6},
        {"return minus", "statements that run later", 1.0F / 6},
        {"level++", "runs on the line that fails", 0},
        {"return minus", "runs on the line that fails", 1},
        {"return size + level", "depth of calls", 0.693F},
        {"if (size", "no failing test enters it", 1},
        {"for (", "no failing test enters it", 0},
        {"if (size", "its method is named like a failing test", 1.0F / 3},
        {"return minus", "calls", 0.693F},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_float_equal(trait_of(*state, 0, cases[i].start, cases[i].name), cases[i].value,
                           1e-3);
    }
    assert_true(trait_of(*state, 1U << FEATURE_CLUES, "level = 0", "statements that run later") ==
                0);
}

static float cost_of(const Subject *subject, uint32_t without, const char *start) {
    SearchContext context = context_without(subject, without);
    Neighbours points = {0};
    point_costs_of_statements(&context, &points);
    float cost = NAN;
    float probability = 0;
    array_each(point, &points) {
        cost = point->index == subject_statement(subject, start) ? point->distance : cost;
        probability += expf(-point->distance);
    }
    assert_float_equal(probability, 1, 1e-4);
    array_free(&points);
    return cost;
}

TEST(the_fitted_costs_prefer_what_ran_last_to_the_setup) {
    uint32_t judged = 1U << FEATURE_FITTED_POINTS;
    assert_float_equal(cost_of(*state, judged, "return size + level"),
                       cost_of(*state, judged, "level = 0"), 1e-6);
    assert_true(cost_of(*state, 0, "return size + level") + 1 < cost_of(*state, 0, "level = 0"));
}

TEST(a_constant_is_that_of_its_own_class_and_costs_more_for_each_file_that_uses_it) {
    const Subject *subject = *state;
    SearchContext context = context_without(subject, 0);
    Neighbours points = {0};
    Neighbours found = {0};
    point_costs_of_statements(&context, &points);
    initializer_costs(&context, &points, &found, NULL);
    assert_int_equal(found.count, 2);
    static const char *const names[] = {"SLACK", "LEAST"};
    for (uint32_t i = 0; i < MIN(found.count, COUNT_OF(names)); i++) {
        const Initializer *constant = &subject->model->initializers.items[found.items[i].index];
        assert_string_equal(model_name(subject->model, constant->name), names[i]);
        assert_string_equal(subject->model->sources.items[constant->source].path,
                            "src/main/java/Limits.java");
        assert_float_equal(found.items[i].distance,
                           cost_of(subject, 0, "if (size") + DEFAULT_WEIGHTS.initial_value +
                               logf(1 + (float)i),
                           1e-4);
    }
    array_free(&points);
    array_free(&found);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failing_test_has_a_timeline_which_a_later_run_reuses),
        cmocka_unit_test(the_traits_of_a_point_have_the_worked_values),
        cmocka_unit_test(the_fitted_costs_prefer_what_ran_last_to_the_setup),
        cmocka_unit_test(
            a_constant_is_that_of_its_own_class_and_costs_more_for_each_file_that_uses_it),
    };
    return cmocka_run_group_tests(tests, open_subject, subject_teardown);
}

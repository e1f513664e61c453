#include "localize/points.h"
#include "support/test.h"
#include "testing/test_name.h"

TEST(ochiai_gives_the_worked_values) {
    assert_float_equal(ochiai(1, 0, 1), 1, 1e-6);
    assert_float_equal(ochiai(1, 3, 1), 0.5, 1e-6);
    assert_float_equal(ochiai(2, 4, 3), 0.471405, 1e-6); /* 2 / sqrt(3 * 6) */
    assert_true(ochiai(0, 0, 3) == 0);
}

static void add_test(Spectrum *spectrum, Role role, const char *covered) {
    spectrum_add(spectrum, 0, text_of(covered), text_of(covered));
    Test *test = array_last(&spectrum->tests);
    test->role = role;
    for (; *covered; covered++) {
        array_push(&test->covered, (uint32_t)(*covered - '0'));
    }
}

TEST(points_are_ranked_and_cut_and_tests_set_aside_do_not_count) {
    Model model = {0};
    array_push(&model.types, (Definition){.key = symbols_intern(&model.symbols, text_of("A"))});
    array_push(&model.members, (Member){0});
    for (int i = 0; i < 5; i++) {
        array_push(&model.statements, (Statement){0});
    }
    Spectrum spectrum = {0};
    array_push(&spectrum.classes, (TestClass){0});
    add_test(&spectrum, ROLE_FAILING, "012");
    add_test(&spectrum, ROLE_PASSING, "013");
    add_test(&spectrum, ROLE_PASSING, "0");
    add_test(&spectrum, ROLE_PASSING, "03");
    add_test(&spectrum, ROLE_ASIDE, "24");
    Clues clues = {.spectrum = &spectrum};
    Points points = {0};
    points_find(&model, &clues, DEFAULT_POINT_LIMITS, &points);
    const double scores[] = {1, 0.707107, 0.5};
    assert_int_equal(points.count, 3);
    for (uint32_t i = 0; i < COUNT_OF(scores); i++) {
        assert_int_equal(points.items[i].statement, 2 - i);
        assert_float_equal(points.items[i].score, scores[i], 1e-6);
    }
    points.count = 0;
    points_find(&model, &clues, (PointLimits){0.6, 1000, NULL}, &points);
    assert_int_equal(points.count, 2);
    points.count = 0;
    points_find(&model, &clues, (PointLimits){0.1, 1, NULL}, &points);
    assert_int_equal(points.count, 1);
    array_free(&points);
    spectrum_free(&spectrum);
    model_free(&model);
}

TEST(a_helper_of_initializers_is_no_more_suspicious_than_they_are) {
    Model model = {0};
    array_push(&model.members, (Member){0});
    for (uint32_t i = 0; i < 3; i++) {
        array_push(&model.types, (Definition){.key = symbols_intern(&model.symbols, text_of("A"))});
        array_push(&model.statements, (Statement){.type = i / 2});
    }
    Spectrum spectrum = {0};
    array_push(&spectrum.classes, (TestClass){0});
    add_test(&spectrum, ROLE_FAILING, "0");
    array_push(&spectrum.tests.items[0].initialized, 1);
    array_push(&spectrum.tests.items[0].initialized, 2);
    for (int i = 0; i < 3; i++) {
        add_test(&spectrum, ROLE_PASSING, "0");
    }
    Points points = {0};
    points_find(&model, &(Clues){.spectrum = &spectrum}, DEFAULT_POINT_LIMITS, &points);
    assert_int_equal(points.count, 3);
    array_each(point, &points) {
        assert_float_equal(point->score, 0.5, 1e-6);
    }
    array_free(&points);
    spectrum_free(&spectrum);
    model_free(&model);
}

TEST(a_test_is_named_by_class_method_or_glob) {
    const char *name = "shop.CartTest$Empty::addsUp[2]";
    const char *fitting[] = {"CartTest", "shop.CartTest", "CartTest#addsUp", "*Test::add*",
                             "shop.CartTest$Empty::addsUp[2]"};
    const char *others[] = {"Cart", "artTest", "CartTest::adds", "CartTest::addsUp[1]",
                            "x.CartTest"};
    for (size_t i = 0; i < COUNT_OF(fitting); i++) {
        assert_true(test_pattern_fits(fitting[i], name));
        assert_false(test_pattern_fits(others[i], name));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ochiai_gives_the_worked_values),
        cmocka_unit_test(points_are_ranked_and_cut_and_tests_set_aside_do_not_count),
        cmocka_unit_test(a_helper_of_initializers_is_no_more_suspicious_than_they_are),
        cmocka_unit_test(a_test_is_named_by_class_method_or_glob),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

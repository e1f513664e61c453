#include "project/project.h"
#include "project/suites/pattern.h"
#include "support/test.h"

static bool matches(const char *pattern, const char *path) {
    return patterns_take(&(Strings){&pattern, 1, 1}, &(Strings){0}, path);
}

TEST(ant_stars_stay_within_a_name_unless_doubled) {
    assert_true(matches("**/*Test.class", "ATest.class"));
    assert_true(matches("**/*Test.class", "a/b/ATest.class"));
    assert_false(matches("**/*Test.class", "a/ATests.class"));
    assert_false(matches("*Test.class", "a/ATest.class"));
    assert_true(matches("a/**/c/?.java", "a/c/X.java"));
    assert_true(matches("a/**/c/?.java", "a/b/b/c/X.java"));
    assert_false(matches("a?b", "a/b"));
    assert_true(matches("a/**", "a/b/C.java"));
    assert_true(matches("a/", "a/b/C.java"));
    assert_false(matches("a/**", "ab/C.java"));
}

TEST(a_regular_expression_covers_the_whole_path) {
    assert_true(matches("%regex[.*(?:Cat|Dog)\\d+\\.class]", "a/Dog12.class"));
    assert_false(matches("%regex[Dog]", "a/Dog.class"));
    assert_false(matches("%regex[.*Dog\\d\\.class]", "a/Dogd.class"));
    assert_true(matches("%regex[.*Dog[\\d_]+\\.class]", "a/Dog1_2.class"));
    assert_true(matches("%regex[.*Dog[\\w.]+]", "a/Dogs.class"));
    assert_true(matches("%regex[[a\\-z]\\$\\D]", "-$x"));
    assert_false(matches("%regex[[a\\-z]]", "b"));
    assert_true(matches("%regex[.*?Dog.+?]", "a/Dog.class"));
    assert_false(matches("%regex[.*Dog.+?class]", "a/Dogclass"));
}

TEST(an_unsupported_regular_expression_is_told_and_matches_nothing) {
    assert_true(pattern_is_supported("**/*.class"));
    assert_true(pattern_is_supported("%regex[a|b]"));
    assert_false(pattern_is_supported("%regex[[a-z&&[^e]]]"));
    assert_false(matches("%regex[[a-z&&[^e]]]", "b"));
}

TEST(a_name_with_a_capital_first_needs_no_package) {
    assert_true(matches("%name[a.*Test]", "a/b/CTest.class"));
    assert_true(matches("%name[CTest]", "a/b/CTest.class"));
    assert_false(matches("%name[b.CTest]", "a/b/CTest.class"));
}

TEST(excludes_win_and_includes_by_name_narrow_the_others) {
    const char *includes[] = {"**/*Test.class", "%name[a.*]"};
    const char *excludes[] = {"**/*$*"};
    Suite suite = {.includes = {includes, 2, 2}, .excludes = {excludes, 1, 1}};
    assert_true(project_suite_takes(&suite, "a.BTest"));
    assert_false(project_suite_takes(&suite, "b.BTest"));
    assert_false(project_suite_takes(&suite, "a.B"));
    assert_false(project_suite_takes(&suite, "a.B$InnerTest"));
    assert_true(project_suite_takes(&(Suite){0}, "a.B"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ant_stars_stay_within_a_name_unless_doubled),
        cmocka_unit_test(a_regular_expression_covers_the_whole_path),
        cmocka_unit_test(an_unsupported_regular_expression_is_told_and_matches_nothing),
        cmocka_unit_test(a_name_with_a_capital_first_needs_no_package),
        cmocka_unit_test(excludes_win_and_includes_by_name_narrow_the_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "project/project.h"
#include "project/suites/pattern.h"
#include "support/scratch.h"
#include "support/test.h"

static RegexMatcher *regexes;
static Buffer warnings;

static void note_warning(void *context, MessageKind kind, Phase phase, const char *text) {
    (void)kind;
    (void)phase;
    buffer_format(context, "%s\n", text);
}

static const Progress PROGRESS = {note_warning, &warnings, NULL, 0, NULL};

static bool matches(const char *pattern, const char *path) {
    return patterns_take(regexes, &(Strings){&pattern, 1, 1}, &(Strings){0}, path);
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

TEST(a_regular_expression_means_what_it_does_in_java) {
    static const char *const CASES[][3] = {
        {"%regex[(?!.*Slow).*Test]", "a/FastTest", "a/SlowTest"},
        {"%regex[.*(?<!IT)\\.class]", "A.class", "AIT.class"},
        {"%regex[[a-z&&[^e]]]", "b", "e"},
        {"%regex[\\p{Upper}\\p{javaLowerCase}]", "Aé", "Éé"},
        {"%regex[(?i)é]", "é", "É"},
        {"%regex[.]", "é", "ab"},
        {"%regex[\\Qa.[\\E+]", "a.[[", "ab["},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_true(matches(CASES[i][0], CASES[i][1]));
        assert_false(matches(CASES[i][0], CASES[i][2]));
    }
}

TEST(a_malformed_expression_is_told_once_and_spoils_no_other) {
    buffer_truncate(&warnings, 0);
    assert_false(matches("%regex[(a]", "a"));
    assert_false(matches("%regex[(a]", "(a"));
    assert_true(matches("%regex[a|b]", "b"));
    assert_string_equal(warnings.data,
                        "the build's pattern %regex[(a] matches nothing: it is malformed\n");
}

TEST(only_a_regular_expression_needs_a_jvm) {
    RegexMatcher *broken = regex_matcher_new("/bin/false", &PROGRESS);
    const char *patterns[] = {"**/A.class", "%regex[.*]"};
    Strings includes = STRINGS_OF(patterns, 2);
    buffer_truncate(&warnings, 0);
    assert_true(patterns_take(broken, &includes, &(Strings){0}, "A.class"));
    assert_int_equal(warnings.size, 0);
    assert_false(patterns_take(broken, &includes, &(Strings){0}, "B.class"));
    assert_contains(warnings.data, "the Java worker gave no answer");
    regex_matcher_free(broken);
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
        cmocka_unit_test(a_regular_expression_means_what_it_does_in_java),
        cmocka_unit_test(a_malformed_expression_is_told_once_and_spoils_no_other),
        cmocka_unit_test(only_a_regular_expression_needs_a_jvm),
        cmocka_unit_test(a_name_with_a_capital_first_needs_no_package),
        cmocka_unit_test(excludes_win_and_includes_by_name_narrow_the_others),
    };
    regexes = regex_matcher_new("java", &PROGRESS);
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    regex_matcher_free(regexes);
    buffer_free(&warnings);
    return failures;
}

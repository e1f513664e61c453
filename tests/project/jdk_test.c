#include "project/jdk.h"

#include <unistd.h>

#include "project/opened.h"

TEST(old_and_new_versions_are_read) {
    assert_int_equal(jdk_parse_version("1.8.0_402"), 8);
    assert_int_equal(jdk_parse_version("17.0.2"), 17);
    assert_int_equal(jdk_parse_version("25-ea"), 25);
    assert_int_equal(jdk_parse_version("${level}"), 0);
    assert_int_equal(jdk_parse_version("99999999999999999999"), 0);
}

TEST(java_home_comes_before_the_path) {
    Opened o;
    opened_begin(&o);
    opened_set_jdk(&o, "21.0.1");
    Arena *arena = &o.scratch.arena;
    Jdk jdk;
    assert_int_equal(setenv("PATH", scratch_path(&o.scratch, "jdk/bin"), 1), 0);
    assert_int_equal(setenv("JAVA_HOME", o.options.root, 1), 0);
    assert_false(jdk_find(&jdk, NULL, arena, &o.error));
    assert_contains(o.error.message, "(from JAVA_HOME): it has no bin/java");
    assert_int_equal(setenv("JAVA_HOME", "", 1), 0);
    assert_ok(jdk_find(&jdk, NULL, arena, &o.error), &o.error);
    assert_string_equal(jdk.home, o.options.jdk);
    assert_int_equal(jdk.version, 21);
    assert_int_equal(jdk.oldest_release, 8);
    assert_int_equal(setenv("PATH", o.options.root, 1), 0);
    assert_false(jdk_find(&jdk, NULL, arena, &o.error));
    assert_contains(o.error.message, "no javac is on PATH");
    opened_end(&o);
}

TEST(an_old_jdk_and_a_jre_are_refused) {
    Opened o;
    opened_begin(&o);
    opened_set_jdk(&o, "11.0.9");
    assert_refused(&o, "too old: version 11", "17 or later");
    assert_int_equal(unlink(scratch_path(&o.scratch, "jdk/bin/javac")), 0);
    assert_refused(&o, "is a JRE", "--jdk");
    opened_end(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(old_and_new_versions_are_read),
        cmocka_unit_test(java_home_comes_before_the_path),
        cmocka_unit_test(an_old_jdk_and_a_jre_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

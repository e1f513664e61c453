/* Where our run of the tests and the project's own build disagree, the build is right. */
#include <stdlib.h>

#include "base/file.h"
#include "e2e/harness.h"
#include "support/tools.h"

#define TESTS "project/src/test/java/"

/* Only Surefire sets it. */
#define IN_BUILD "(System.getProperty(\"surefire.test.class.path\") != null)"

static void add_test(Scratch *s, const char *name, const char *body) {
    scratch_write(
        s, arena_format(&s->arena, TESTS "%s.java", name),
        arena_format(
            &s->arena,
            "public class %s { @org.junit.Test public void runs() throws Exception { %s } }", name,
            body));
}

/* The first diff fails the build's compiler, and the second tries to write among its downloads. */
static void check_both_diffs(Scratch *s, const char *downloads, const char *cause) {
    add_test(s, "FirstTest", "System.setProperty(\"first\", \"ran\");");
    add_test(s, "SecondTest",
             "assert System.getProperty(\"first\") == null; java.io.File.createTempFile(\"own\", "
             "null);");
    Run run = RUN(s, "check", "warns.diff", "writes.diff");
    assert_status(run, 0);
    assert_contains(run.out, cause);
    assert_string_equal(report_at(s, "patches.#"), "1");
    assert_string_equal(report_at(s, "patches.0.confirmed_by"), "build");
    assert_string_equal(report_at(s, "status"), "repaired");
    assert_true(file_is_folder(downloads));
    assert_false(file_exists(path_join(&s->arena, downloads, "deeprepair-trace")));
}

TEST(maven_judges_a_diff_and_is_confined) {
    Scratch s = open_case("build-verdicts");
    check_both_diffs(&s, path_join(&s.arena, getenv("HOME"), ".m2/repository"),
                     "warns.diff fails the Maven build");
    scratch_close(&s);
}

TEST(gradle_judges_a_diff_and_is_confined) {
    const char *gradle = tools_gradle_9();
    Scratch s = open_case("build-verdicts");
    Error error;
    assert_ok(file_remove(scratch_path(&s, "project/pom.xml"), &error), &error);
    scratch_write(&s, "project/gradlew",
                  arena_format(&s.arena, "#!/bin/sh\nexec '%s' \"$@\"\n", gradle));
    const char *home = getenv("GRADLE_USER_HOME");
    check_both_diffs(&s, home ? home : path_join(&s.arena, getenv("HOME"), ".gradle"),
                     "warns.diff fails the Gradle build");
    scratch_close(&s);
}

TEST(a_test_that_only_the_build_runs_rejects_a_diff) {
    Scratch s = open_case("testng-groups");
    Run run = RUN(&s, "check", "wrong.diff");
    assert_status(run, 1);
    assert_contains(run.out, "wrong.diff breaks s.FullTest::");
    scratch_close(&s);
}

TEST(a_green_build_is_not_repaired) {
    Scratch s = open_case("build-verdicts");
    scratch_replace(&s, TESTS "FeeTest.java", "== 17;", "== 17 || " IN_BUILD ";");
    Run run = RUN(&s, "repair");
    assert_status(run, 3);
    assert_contains(run.err, "set aside FeeTest::adds, which does not fail in the Maven build");
    assert_false(scratch_has(&s, "project/.deeprepair/patches/001.diff"));
    scratch_close(&s);
}

TEST(a_failure_that_an_earlier_class_hides_is_repaired_and_one_of_the_build_alone_is_told) {
    Scratch s = open_case("build-verdicts");
    add_test(&s, "EarlyTest", "System.setProperty(\"early\", \"ran\");");
    add_test(&s, "OtherTest", "assert !" IN_BUILD ";");
    scratch_replace(&s, TESTS "FeeTest.java", "== 17;",
                    "== 17 || System.getProperty(\"early\") != null;");
    Run run = RUN(&s, "repair");
    assert_status(run, 1);
    assert_contains(run.err, "UNCONFIRMED patch, which your build may still reject");
    assert_contains(best_patch(&s), "+        return base + extra;");
    assert_string_equal(report_at(&s, "patches.0.fails_in_build"), "OtherTest::runs");
    assert_contains(run.out, "OtherTest::runs still fails");
    scratch_close(&s);
}

TEST(the_build_runs_no_excluded_test_and_ours_run_the_rest_of_its_class) {
    Scratch s = open_case("build-verdicts");
    scratch_write(&s, TESTS "OtherTest.java",
                  "public class OtherTest { @org.junit.Test public void ends() { "
                  "Runtime.getRuntime().halt(1); }\n"
                  "  @org.junit.Test public void small() { assert Fee.of(0, 0) == 0; } }");
    scratch_write(&s, "project/wrong.diff", scratch_read(&s, "project/fix.diff"));
    scratch_replace(&s, "project/wrong.diff", "base + extra", "9 + extra");
    Run run = RUN(&s, "check", "fix.diff", "wrong.diff", "--exclude-tests=OtherTest::ends");
    assert_status(run, 0);
    assert_string_equal(report_at(&s, "patches.0.confirmed_by"), "build");
    assert_contains(run.out, "wrong.diff breaks OtherTest::small");
    scratch_close(&s);
}

TEST(a_build_that_fails_whatever_the_patch_cannot_judge_it) {
    Scratch s = open_case("build-verdicts");
    scratch_write(&s, "project/src/main/java/Cast.java", "class Cast { int one = (int) 1; }");
    Run run = RUN(&s, "check", "fix.diff");
    assert_status(run, 0);
    assert_contains(run.err, "the Maven build fails on a confined copy without a patch too");
    assert_string_equal(report_at(&s, "patches.0.confirmed_by"), "jvm");
    assert_contains(scratch_read(&s, "project/.deeprepair/report.md"),
                    "your Maven build could not judge it");
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(maven_judges_a_diff_and_is_confined),
        cmocka_unit_test(gradle_judges_a_diff_and_is_confined),
        cmocka_unit_test(a_test_that_only_the_build_runs_rejects_a_diff),
        cmocka_unit_test(a_green_build_is_not_repaired),
        cmocka_unit_test(
            a_failure_that_an_earlier_class_hides_is_repaired_and_one_of_the_build_alone_is_told),
        cmocka_unit_test(the_build_runs_no_excluded_test_and_ours_run_the_rest_of_its_class),
        cmocka_unit_test(a_build_that_fails_whatever_the_patch_cannot_judge_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

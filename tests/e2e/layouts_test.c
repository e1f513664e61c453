/* Projects without a build tool, and the choice of the JDK. */
#include "base/file.h"
#include "e2e/projects/shelf.h"
#include "project/jdk.h"
#include "project/jdk_search.h"

#define REPAIR "repair", "--strategy", "jgenprog", "--max-patches", "1"
#define FOLDERS "--src", "code", "--test-src", "checks/java"

TEST(a_defects4j_checkout_is_repaired_for_its_trigger) {
    Scratch s = open_shelf_case("layouts-defects4j", "source");
    scratch_write(&s, "defects4j/framework/projects/Shop/lib/README", "");
    assert_status(RUN_PROGRAM(&s, "jar", "cf", "../defects4j/framework/projects/Shop/lib/own.jar",
                              "-C", "..", "of-the-library.txt"),
                  0);
    const char *home = arena_format(&s.arena, "D4J_HOME=%s", scratch_path(&s, "defects4j"));
    assert_status(RUN_PROGRAM(&s, "env", home, DEEPREPAIR, REPAIR), 0);
    assert_string_equal(report_at(&s, "project.kind"), "defects4j");
    assert_string_equal(report_at(&s, "tests.total"), "3");
    assert_string_equal(report_at(&s, "tests.passing"), "1");
    assert_string_equal(report_at(&s, "tests.failing.0.name"), "stock.ShelfTest::testTakes");
    assert_string_equal(report_at(&s, "tests.set_aside.0.name"), "stock.ShelfTest::testIsBroken");
    assert_contains(report_at(&s, "warnings"), "cannot compile Java 4; compiling as Java");
    assert_take_gains(&s, "source/stock/Shelf.java", "moves++;");
    scratch_close(&s);
}

TEST(tests_among_the_sources_are_run_and_never_patched) {
    Scratch s = open_shelf_case("layouts-mixed", ".");
    assert_status(RUN(&s, REPAIR), 0);
    assert_string_equal(report_at(&s, "project.files"), "1");
    assert_string_equal(report_at(&s, "tests.total"), "1");
    assert_take_gains(&s, "stock/Shelf.java", "moves++;");
    scratch_close(&s);
}

/* Of those in Debian's folder and the other usual places. */
static Jdk newest_jdk(Scratch *s) {
    static const char FOLDER[] = "/usr/lib/jvm";
    Error error;
    Jdk newest;
    assert_true(jdk_search(&newest, OLDEST_ANALYSIS_JDK, &s->arena));
    Strings names = {0};
    file_list(FOLDER, &s->arena, &names, &error);
    array_each(name, &names) {
        Jdk jdk;
        if (jdk_describe(&jdk, path_join(&s->arena, FOLDER, *name), "", "", &s->arena, &error) &&
            jdk.javac && jdk.version > newest.version) {
            newest = jdk;
        }
    }
    array_free(&names);
    return newest;
}

TEST(the_jdk_is_that_of_the_flag_or_else_of_java_home) {
    Scratch s = open_shelf_case("layouts-flags", "code");
    Jdk jdk = newest_jdk(&s);
    const char *version = arena_format(&s.arena, "%u", jdk.version);
    const char *wanted = arena_format(&s.arena, "--jvm-arg=-Dwanted=%s", version);
    assert_status(RUN_PROGRAM(&s, "env", "JAVA_HOME=/absent", DEEPREPAIR, REPAIR, FOLDERS, "--jdk",
                              jdk.home, "--release", "6", wanted),
                  0);
    assert_string_equal(report_at(&s, "project.jdk"), version);
    assert_string_equal(report_at(&s, "warnings.0"),
                        arena_format(&s.arena, "JDK %u cannot compile Java 6; compiling as Java %u",
                                     jdk.version, jdk.oldest_release));
    assert_take_gains(&s, "code/stock/Shelf.java", "moves++;");

    const char *home = arena_format(&s.arena, "JAVA_HOME=%s", jdk.home);
    assert_status(RUN_PROGRAM(&s, "env", home, DEEPREPAIR, "localize", FOLDERS, wanted), 3);

    Run run = RUN_PROGRAM(&s, "env", "JAVA_HOME=/absent", DEEPREPAIR, "localize", FOLDERS);
    assert_status(run, 2);
    assert_contains(run.err, "no JDK at /absent (from JAVA_HOME)");
    assert_contains(run.err, "--jdk");
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_defects4j_checkout_is_repaired_for_its_trigger),
        cmocka_unit_test(tests_among_the_sources_are_run_and_never_patched),
        cmocka_unit_test(the_jdk_is_that_of_the_flag_or_else_of_java_home),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

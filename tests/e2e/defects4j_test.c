/* Defects4J checkouts whose builds do more than compile two folders. */
#include <stdlib.h>

#include "base/confinement/landlock.h"
#include "e2e/harness.h"

#define PROJECTS "../defects4j/framework/projects/"

static Scratch open_checkout(void) {
    Scratch s = open_case("defects4j-steps");
    assert_int_equal(setenv("D4J_HOME", scratch_path(&s, "defects4j"), 1), 0);
    assert_status(
        RUN_PROGRAM(&s, "sh", "-ec",
                    ("cp /usr/share/java/junit4.jar " PROJECTS "lib/junit-4.jar;"
                     "cp /usr/share/java/hamcrest.jar " PROJECTS "lib/junit-hamcrest.jar;"
                     "javac -d ../hamcrest ../hamcrest/Matcher.java;"
                     "jar cf " PROJECTS "Shop/lib/hamcrest-core-1.1.jar -C ../hamcrest org")),
        0);
    return s;
}

TEST(the_steps_of_the_build_run_on_a_copy_and_the_own_hamcrest_compiles) {
    Scratch s = open_checkout();
    Run run = RUN(&s, "repair", "--max-patches", "1", "--max-attempts", "2000");
    assert_status(run, 0);
    assert_string_equal(report_at(&s, "warnings"),
                        "[\"JDK 17 cannot compile Java 5; compiling as Java 7\"]");
    assert_string_equal(report_at(&s, "project.files"), "2");
    assert_contains(best_patch(&s), "+        return net + Fees.usual();");
    assert_string_equal(report_at(&s, "tests.total"), "2");
    assert_false(scratch_has(&s, "project/build"));
    assert_false(landlock_is_available() && scratch_has(&s, "defects4j/build.xml"));

    scratch_write(&s, "project/.deeprepair/cache/ant/output.log", "of the first run");
    assert_status(RUN(&s, "doctor"), 0);
    assert_string_equal(scratch_read(&s, "project/.deeprepair/cache/ant/output.log"),
                        "of the first run");

    scratch_replace(&s, "project/build.xml", "<mkdir dir=\"build\"/>", "<fail message=\"no\"/>");
    run = RUN(&s, "doctor");
    assert_contains(run.out, "Ant failed, so the files that Defects4J's build makes are missing");
    assert_contains(scratch_read(&s, "project/.deeprepair/cache/ant/output.log"), "BUILD FAILED");
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_steps_of_the_build_run_on_a_copy_and_the_own_hamcrest_compiles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

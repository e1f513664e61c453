/* Bad input gets exit status 2, its cause and a next step. */
#include <string.h>
#include <unistd.h>

#include "e2e/harness.h"

#define GATE "project/src/main/java/Gate.java"

static void assert_refused(Run run, const char *cause, const char *next_step) {
    assert_status(run, 2);
    assert_contains(run.err, cause);
    assert_contains(run.err, next_step);
}

TEST(bad_usage) {
    Scratch scratch = open_case("repair-branch");
    assert_refused(RUN(&scratch, "repair", "--sede", "1"), "unknown flag", "Did you mean --seed?");
    assert_refused(RUN(&scratch, "repiar"), "unknown command", "deeprepair repair");
    assert_refused(RUN(&scratch, "repair", "missing"), "missing does not exist", "root folder");
    assert_refused(RUN(&scratch, "similar"), "needs an argument", "similar NAME");
    assert_refused(RUN(&scratch, "localize", "--failing", "Other"), "Other", "CLASS::METHOD");
    Run run = RUN(&scratch, "repair", "--jobs=0", "--json");
    assert_contains(json_at(&scratch, run.out, "error.message"), "--jobs");
    scratch_close(&scratch);
}

TEST(no_sources_and_then_no_tests) {
    Scratch scratch = scratch_open();
    scratch_write(&scratch, "project/notes.txt", "");
    assert_refused(RUN(&scratch, "repair"), "no Java sources", "--src");
    scratch_write(&scratch, GATE, "class Gate {}");
    assert_refused(RUN(&scratch, "repair"), "no tests", "--test-src");
    scratch_close(&scratch);
}

TEST(no_jdk) {
    Scratch scratch = open_case("repair-branch");
    assert_refused(
        RUN_PROGRAM(&scratch, "env", "-u", "JAVA_HOME", "PATH=/none", DEEPREPAIR, "repair"), "JDK",
        "JAVA_HOME");
    scratch_close(&scratch);
}

TEST(a_collector_and_a_heap_from_the_environment_do_not_clash_with_ours) {
    Scratch scratch = open_case("repair-branch");
    assert_status(RUN_PROGRAM(&scratch, "env", "JAVA_TOOL_OPTIONS=-Xmx300m -XX:+UseG1GC",
                              DEEPREPAIR, "repair"),
                  0);
    scratch_close(&scratch);
}

TEST(a_result_that_cannot_be_printed_is_an_error) {
    Scratch scratch = open_case("repair-branch");
    assert_refused(RUN_PROGRAM(&scratch, "sh", "-c", "\"$0\" learn --json >/dev/full", DEEPREPAIR),
                   "standard output", "No space");
    scratch_close(&scratch);
}

TEST(code_that_does_not_compile) {
    Scratch scratch = open_case("repair-branch");
    scratch_replace(&scratch, GATE, "refused++", "refusd++");
    Run run = RUN(&scratch, "repair");
    assert_refused(run, "Gate.java:11: cannot find symbol", "Fix the error");
    assert_contains(run.err, "    refusd++;\n    ^");
    scratch_close(&scratch);
}

TEST(a_broken_file_is_left_out_unless_another_needs_it) {
    Scratch scratch = open_case("repair-branch");
    scratch_write(&scratch, "project/src/main/java/old/Legacy.java",
                  "package old; public class Legacy { int enum; }");
    scratch_write(&scratch, "project/src/test/java/OldTest.java", "class OldTest { Gone gone; }");
    scratch_write(&scratch, "project/src/test/java/AllTests.java",
                  "class AllTests { OldTest one; }");
    scratch_write(&scratch, "project/src/test/java/LegacyTest.java",
                  "class LegacyTest { old.Legacy enum; }");
    Run run = RUN(&scratch, "repair", "--strategy=ED");
    assert_status(run, 0);
    assert_contains(run.err,
                    "left out a file that does not compile: src/main/java/old/Legacy.java");
    assert_contains(report_at(&scratch, "warnings"), "OldTest.java:1");
    scratch_replace(&scratch, GATE, "int inside;", "int inside; old.Legacy legacy;");
    assert_refused(RUN(&scratch, "repair"), "Gate.java needs that file", "Fix the error");
    scratch_close(&scratch);
}

TEST(old_code_that_clashes_with_a_newer_library_gets_its_own) {
    Scratch scratch = open_case("repair-branch");
    scratch_write(
        &scratch, "project/src/main/java/Dice.java",
        "class Dice extends java.util.Random { static long nextLong(long n) { return n; } }");
    scratch_replace(&scratch, GATE, "int inside;", "int inside; Dice dice;");
    for (int run = 0; run < 2; run++) {
        assert_status(RUN(&scratch, "repair", "--strategy=jgenprog"), 0);
        assert_contains(report_at(&scratch, "warnings"), "compiled with --release 8");
    }
    assert_string_equal(report_at(&scratch, "reused.facts"), "true");
    scratch_close(&scratch);
}

TEST(files_past_the_limits_are_refused_before_javac_sees_them) {
    Scratch scratch = open_case("repair-branch");
    char *brackets = arena_alloc(&scratch.arena, 1002, 1);
    memset(brackets, '(', 1001);
    scratch_write(&scratch, "project/src/main/java/Odd.java", brackets);
    assert_refused(RUN(&scratch, "repair"), "Odd.java nests brackets more than 1000 deep", "Move");
    assert_int_equal(truncate(scratch_path(&scratch, "project/src/main/java/Odd.java"), 1L << 32),
                     0);
    assert_refused(RUN(&scratch, "repair"), "Odd.java", "MiB");
    assert_false(scratch_has(&scratch, "project/.deeprepair/cache/classes/record"));
    scratch_close(&scratch);
}

TEST(an_output_folder_that_is_someone_else_s_is_not_touched) {
    Scratch scratch = open_case("repair-branch");
    scratch_write(&scratch, "project/mine/work/notes", "kept");
    assert_refused(RUN(&scratch, "repair", "--out", "mine"), "is not deeprepair's", "--out");
    assert_string_equal(scratch_read(&scratch, "project/mine/work/notes"), "kept");
    assert_status(RUN(&scratch, "learn", "--out", "src"), 0);
    scratch_write(&scratch, "project/src/work/notes", "kept");
    assert_refused(RUN(&scratch, "learn", "--out", "src"), "work is not deeprepair's", "--out");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_usage),
        cmocka_unit_test(no_sources_and_then_no_tests),
        cmocka_unit_test(no_jdk),
        cmocka_unit_test(a_collector_and_a_heap_from_the_environment_do_not_clash_with_ours),
        cmocka_unit_test(a_result_that_cannot_be_printed_is_an_error),
        cmocka_unit_test(code_that_does_not_compile),
        cmocka_unit_test(a_broken_file_is_left_out_unless_another_needs_it),
        cmocka_unit_test(old_code_that_clashes_with_a_newer_library_gets_its_own),
        cmocka_unit_test(files_past_the_limits_are_refused_before_javac_sees_them),
        cmocka_unit_test(an_output_folder_that_is_someone_else_s_is_not_touched),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What the user need not wait for. Where the product would wait, the limits here are hours. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "e2e/harness.h"

TEST(a_loop_that_repeats_its_state_is_endless_at_once) {
    Scratch scratch = open_case("loops");
    Run run = RUN(&scratch, "localize", "--test-timeout=36000s", "--json");
    assert_status(run, 0);
    assert_string_equal(json_at(&scratch, run.out, "tests.failing.#"), "2");
    for (int i = 0; i < 2; i++) {
        const char *test =
            json_at(&scratch, run.out, arena_format(&scratch.arena, "tests.failing.%d", i));
        assert_contains(test, "LoopsTest::stuck");
        assert_contains(test, "\"endless\":true");
    }
    assert_string_equal(json_at(&scratch, run.out, "warnings"), "[]");
    scratch_close(&scratch);
}

TEST(one_time_out_of_a_test_speaks_for_the_others_in_its_loop) {
    Scratch scratch = open_case("endless");
    scratch_replace(&scratch, "project/src/main/java/Digits.java", "digits++;",
                    "digits += first(7);");
    scratch_write(&scratch, "project/src/test/java/DigitsTest.java",
                  "import org.junit.*; public class DigitsTest {"
                  " @Test(timeout = 1000) public void a() { Digits.count(10); } }");
    scratch_write(&scratch, "project/src/test/java/LaterTest.java",
                  "public class LaterTest { @org.junit.Test(timeout = 3600000) public void b() { "
                  "Digits.count(99); } }");
    Run run = RUN(&scratch, "localize", "--test-timeout=36000s", "--json");
    assert_string_equal(json_at(&scratch, run.out, "tests.failing.0.endless"), "true");
    assert_string_equal(json_at(&scratch, run.out, "tests.failing.1.endless"), "true");

    assert_string_equal(json_at(&scratch, run.out, "warnings"), "[]");
    scratch_close(&scratch);
}

/* The suite cannot end until this test has seen a patch. */
TEST(the_search_begins_at_the_first_failure_of_a_long_suite) {
    Scratch scratch = open_case("repair-branch");
    scratch_write(
        &scratch, "project/src/test/java/WaitingTest.java",
        arena_format(
            &scratch.arena,
            "public class WaitingTest { @org.junit.Test public void waits() throws Exception {"
            " while (!new java.io.File(\"%s\").exists()) Thread.sleep(20); } }",
            scratch_path(&scratch, "go")));
    pid_t child = START(&scratch, DEEPREPAIR, "repair", "--jobs=2", "--test-timeout=36000s");
    for (int polls = 0; polls < 3000 && !strstr(scratch_read(&scratch, "stderr"), "UNCONFIRMED");
         polls++) {
        usleep(100000);
    }
    const char *early = scratch_read(&scratch, "stderr");
    assert_false(scratch_has(&scratch, "project/.deeprepair/patches/001.diff"));
    scratch_write(&scratch, "go", "");
    assert_status(run_finish(&scratch, child), 0);
    assert_contains(early, "UNCONFIRMED");
    assert_contains(early, "refused++;");
    assert_lacks(early, "suspicious statement");

    const char *patch = best_patch(&scratch);
    const char *attempts = report_at(&scratch, "counts.attempts");
    assert_status(RUN(&scratch, "repair", "--jobs=1", "--test-timeout=36000s"), 0);
    assert_string_equal(best_patch(&scratch), patch);
    assert_string_equal(report_at(&scratch, "counts.attempts"), attempts);
    scratch_close(&scratch);
}

/* The tests throw what a time-out would, so that nothing depends on the clock. */
TEST(a_candidate_that_runs_into_a_time_out_meets_no_further_endless_test) {
    const char *time_outs[] = {
        "org.junit.runners.model.TestTimedOutException(3, java.util.concurrent.TimeUnit.SECONDS)",
        "Exception(\"test timed out after 3000 milliseconds\")"};
    for (size_t i = 0; i < COUNT_OF(time_outs); i++) {
        Scratch scratch = open_case("endless");
        scratch_write(
            &scratch, "project/src/test/java/DigitsTest.java",
            arena_format(&scratch.arena,
                         "public class DigitsTest {\n"
                         "void check(String name) throws Exception {\n"
                         "  if (Digits.count(10) == 2) { return; }\n"
                         "  new java.io.File(\"%s/marks/\" + name).createNewFile();\n"
                         "  throw new %s; }\n"
                         "@org.junit.Test public void a() throws Exception { check(\"a\"); }\n"
                         "@org.junit.Test public void b() throws Exception { check(\"b\"); } }",
                         scratch.root, time_outs[i]));
        scratch_write(&scratch, "marks/none", "");
        assert_status(RUN(&scratch, "repair", "--max-attempts=100", "--allow-write",
                          scratch_path(&scratch, "marks")),
                      0);
        assert_true(scratch_has(&scratch, "marks/a"));
        assert_false(scratch_has(&scratch, "marks/b"));
        scratch_close(&scratch);
    }
}

TEST(a_long_test_with_a_time_out_passes_and_is_covered_whole) {
    Scratch scratch = open_case("repair-branch");
    scratch_write(&scratch, "project/src/test/java/CrowdTest.java",
                  "public class CrowdTest { @org.junit.Test(timeout = 3600000) public void crowd() "
                  "{ Gate gate = new Gate();"
                  " for (int i = 0; i < 100000000; i++) gate.enter(true); gate.enter(false); } }");
    Run run = RUN(&scratch, "localize", "--failing=GateTest", "--json");
    assert_string_equal(json_at(&scratch, run.out, "warnings"), "[]");
    assert_string_equal(json_at(&scratch, run.out, "suspicious.0.line"), "7");
    assert_string_equal(json_at(&scratch, run.out, "suspicious.0.passing"), "1");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_loop_that_repeats_its_state_is_endless_at_once),
        cmocka_unit_test(one_time_out_of_a_test_speaks_for_the_others_in_its_loop),
        cmocka_unit_test(the_search_begins_at_the_first_failure_of_a_long_suite),
        cmocka_unit_test(a_candidate_that_runs_into_a_time_out_meets_no_further_endless_test),
        cmocka_unit_test(a_long_test_with_a_time_out_passes_and_is_covered_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

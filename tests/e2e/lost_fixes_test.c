/* Verdicts that a limit of ours, or an unreliable or generated test, could make false. */
#include "e2e/harness.h"

#define FEE "project/src/main/java/Fee.java"
#define TESTS "project/src/test/java/FeeTest.java"

static Scratch open_fee(const char *body, const char *tests) {
    Scratch s = scratch_open();
    scratch_write(
        &s, FEE,
        arena_format(
            &s.arena,
            "public class Fee {\n    static int of(int base, int extra) {\n        %s\n    }\n}\n",
            body));
    scratch_write(
        &s, TESTS,
        arena_format(&s.arena, "import org.junit.Test;\npublic class FeeTest {\n%s\n}\n", tests));
    return s;
}

TEST(a_patch_may_not_remove_a_case_or_make_it_a_copy_of_another) {
    Scratch s = open_case("dropped-parameter");
    Run run = RUN(&s, "check", "drop.diff", "drop-passing.diff");
    assert_status(run, 1);
    assert_contains(run.out, "drop.diff skips or removes the case p.UnitsTest::positive[2]");
    assert_contains(run.out,
                    "drop-passing.diff skips or removes the case p.UnitsTest::positive[3]");
    assert_status(RUN(&s, "repair", "--max-patches=4"), 0);
    run = RUN_PROGRAM(&s, "sh", "-c", "cat .deeprepair/patches/*.diff");
    assert_contains(run.out, "+++ ");
    assert_lacks(run.out, "-        names.add(\"mile\");");
    scratch_close(&s);
}

TEST(a_slow_test_that_ends_is_no_bug) {
    Scratch s = open_fee("return base;",
                         "@Test public void waits() throws Exception { Thread.sleep(22000); }");
    assert_status(RUN(&s, "repair"), 3);
    scratch_close(&s);
}

TEST(a_test_that_may_only_be_slow_is_repaired_on_the_users_word_alone) {
    Scratch s =
        open_fee("new java.util.concurrent.Semaphore(0).acquireUninterruptibly(base - extra);"
                 "\n        return base;",
                 "@Test public void waits() { assert Fee.of(9, 8) == 9; }");
    Run run = RUN(&s, "repair");
    assert_status(run, 2);
    assert_contains(run.err, "FeeTest::waits did not end, and may be endless or only slow");
    assert_false(scratch_has(&s, "project/.deeprepair/patches/001.diff"));
    assert_status(RUN(&s, "repair", "--test-timeout=1s"), 0);
    scratch_close(&s);
}

TEST(a_test_that_polls_fails_by_its_own_time_out) {
    Scratch s = open_fee(
        "return base - extra;",
        "@Test public void polls() throws Exception {\n"
        "  for (int i = 0; Fee.of(9, 8) != 17; i++) { Thread.sleep(100);\n"
        "    if (i == 33) throw new java.util.concurrent.TimeoutException(\"no 17\"); } }");
    Run run = RUN(&s, "localize", "--test-timeout=8s");
    assert_contains(run.out, "TimeoutException: no 17");
    run = RUN(&s, "repair", "--test-timeout=8s", "--max-attempts=8");
    assert_status(run, 0);
    assert_string_equal(report_at(&s, "tests.failing.0.endless"), "false");
    assert_lacks(run.out, "not end");
    scratch_close(&s);
}

TEST(a_fix_that_takes_a_test_past_every_budget_of_steps_is_found) {
    Scratch s = open_fee("return base - extra;", "@Test public void adds() { for (int i = 0; i < "
                                                 "60000000; i++) assert Fee.of(i, 8) == i + 8; }");
    assert_status(RUN(&s, "repair"), 0);
    assert_contains(best_patch(&s), "+        return base + extra;");
    scratch_close(&s);
}

/* The test fails on its first seven runs with any fix. Six of those reject the first. */
TEST(a_fix_that_a_flaky_test_rejected_is_judged_again) {
    Scratch s = open_fee(
        "return base - extra;",
        "@Test public void adds() { assert Fee.of(9, 8) == 17 && Fee.of(1, 1) == 2; }\n"
        "@Test public void sometimes() throws Exception { if (Fee.of(9, 8) != 17) return;\n"
        "  java.nio.file.Path tally = java.nio.file.Paths.get(System.getProperty(\"tally\"));\n"
        "  java.nio.file.Files.write(tally, new byte[1], "
        "java.nio.file.StandardOpenOption.APPEND);\n"
        "  assert java.nio.file.Files.size(tally) > 7; }");
    scratch_write(&s, "shared/tally", "");
    Run run = RUN(&s, "repair", "--jobs=1", "--allow-write=../shared",
                  arena_format(&s.arena, "--jvm-arg=-Dtally=%s/shared/tally", s.root));
    assert_status(run, 0);
    assert_string_equal(report_at(&s, "patches.0.edits.0.code"), "+");
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_patch_may_not_remove_a_case_or_make_it_a_copy_of_another),
        cmocka_unit_test(a_slow_test_that_ends_is_no_bug),
        cmocka_unit_test(a_test_that_may_only_be_slow_is_repaired_on_the_users_word_alone),
        cmocka_unit_test(a_test_that_polls_fails_by_its_own_time_out),
        cmocka_unit_test(a_fix_that_takes_a_test_past_every_budget_of_steps_is_found),
        cmocka_unit_test(a_fix_that_a_flaky_test_rejected_is_judged_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

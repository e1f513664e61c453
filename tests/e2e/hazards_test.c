/* What candidates and tests may do to a run. */
#include "e2e/harness.h"

TEST(a_harmful_candidate_costs_only_itself) {
    Scratch scratch = open_case("hazards");
    const char *seeds[] = {"--seed=1", "--seed=2"};
    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        assert_status(RUN(&scratch, "repair", "--strategy=jgenprog", "--scope=local", "--jobs=1",
                          "--max-patches=all", seeds[i]),
                      0);
        assert_string_equal(report_at(&scratch, "stopped"), "used-up");
        assert_string_equal(report_at(&scratch, "counts.tested"), "16");
        assert_string_equal(report_at(&scratch, "patches.#"), "1");
        assert_string_equal(report_at(&scratch, "patches.0.edits.0.code"), "count += step;");
    }
    assert_string_equal(scratch_read(&scratch, "project/expected.txt"), "1\n");
    scratch_close(&scratch);
}

TEST(an_endless_loop_is_localized_and_repaired) {
    Scratch scratch = open_case("endless");
    assert_status(RUN(&scratch, "repair", "--strategy=ED", "--test-timeout=2s"), 0);
    assert_string_equal(report_at(&scratch, "tests.failing.0.endless"), "true");
    assert_string_equal(report_at(&scratch, "suspicious.0.code"), "digits++;");
    assert_string_equal(report_at(&scratch, "patches.0.edits.0.code"), "n /= 10;");
    scratch_close(&scratch);
}

TEST(a_test_that_fails_late_is_not_endless) {
    Scratch scratch = open_case("repair-branch");
    scratch_replace(&scratch, "project/src/test/java/GateTest.java", "Refusals() {",
                    "Refusals() throws Exception { Thread.sleep(1300);");
    Run run = RUN(&scratch, "localize", "--test-timeout=4s", "--json");
    assert_string_equal(json_at(&scratch, run.out, "tests.failing.0.message"),
                        "expected:<1> but was:<0>");
    assert_string_equal(json_at(&scratch, run.out, "suspicious.0.line"), "7");
    assert_string_equal(json_at(&scratch, run.out, "warnings"), "[]");
    scratch_close(&scratch);
}

TEST(a_patch_may_not_make_a_passing_test_skip_itself) {
    Scratch scratch = open_case("repair-branch");
    scratch_write(
        &scratch, "project/src/test/java/ShyTest.java",
        "public class ShyTest { @org.junit.Test public void hides() { Gate g = new Gate();"
        " g.enter(false); org.junit.Assume.assumeTrue(g.refused == 0); } }");
    assert_status(RUN(&scratch, "repair", "--strategy=jgenprog"), 1);
    scratch_close(&scratch);
}

TEST(unreliable_tests_are_reported_and_decide_nothing) {
    Scratch scratch = open_case("repair-branch");
    scratch_unpack(&scratch, "tests/e2e/cases/unreliable.txt");
    scratch_write(&scratch, "shared/tally", "");
    const char *tally = arena_format(&scratch.arena, "-Dtally=%s/shared/tally", scratch.root);
    assert_status(
        RUN(&scratch, "repair", "--strategy=ED", "--jvm-arg", tally, "--allow-write", "../shared"),
        0);
    assert_string_equal(report_at(&scratch, "patches.0.edits.0.code"), "refused++;");
    assert_string_equal(report_at(&scratch, "tests.failing.#"), "1");
    const char *aside = report_at(&scratch, "tests.set_aside");
    assert_contains(aside, "AlternatingTest::failsAtFirst");
    assert_contains(aside, "DependentTest::isSpoiledByAnother");
    assert_contains(aside, "GateSoak");
    assert_lacks(aside, "ResourceTest");
    assert_contains(report_at(&scratch, "warnings"),
                    "DependentTest::needsAnother passed with the other tests but fails by itself");
    scratch_close(&scratch);
}

TEST(reused_code_cannot_delete_the_user_s_files) {
    Scratch scratch = open_case("repair-branch");
    scratch_write(&scratch, "precious/file", "kept");
    scratch_replace(&scratch, "project/src/main/java/Gate.java", "refused++;",
                    arena_format(&scratch.arena,
                                 "refused++; new java.io.File(\"%s/precious/file\").delete();",
                                 scratch.root));
    Run run = RUN(&scratch, "repair", "--strategy=jgenprog", "--max-patches=all");
    assert_status(run, 0);
    assert_true(scratch_has(&scratch, "precious/file"));
    assert_status(RUN(&scratch, "repair", "--strategy=jgenprog", "--max-patches=all",
                      "--allow-write=../precious"),
                  0);
    assert_false(scratch_has(&scratch, "precious/file"));
    scratch_close(&scratch);
}

TEST(many_tests_in_one_endless_loop_all_count) {
    Scratch scratch = open_case("endless");
    Buffer tests = {0};
    buffer_add_string(&tests, "public class DigitsTest {");
    for (int i = 0; i < 30; i++) {
        buffer_format(&tests, "@org.junit.Test public void t%d() { Digits.count(10); }\n", i);
    }
    scratch_replace(&scratch, "project/src/test/java/DigitsTest.java", "public class DigitsTest {",
                    tests.data);
    assert_contains(RUN(&scratch, "localize", "--test-timeout=2s").err, "31 failing, 1 passing");
    buffer_free(&tests);
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_harmful_candidate_costs_only_itself),
        cmocka_unit_test(an_endless_loop_is_localized_and_repaired),
        cmocka_unit_test(a_test_that_fails_late_is_not_endless),
        cmocka_unit_test(a_patch_may_not_make_a_passing_test_skip_itself),
        cmocka_unit_test(unreliable_tests_are_reported_and_decide_nothing),
        cmocka_unit_test(reused_code_cannot_delete_the_user_s_files),
        cmocka_unit_test(many_tests_in_one_endless_loop_all_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

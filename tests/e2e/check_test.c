/* `check`, and through its chosen diffs, what comparing patches on new inputs notices. */
#include <string.h>

#include "e2e/harness.h"

#define VAULT "project/src/main/java/bank/Vault.java"

TEST(a_lost_check_a_new_crash_and_a_side_effect_are_shown) {
    Scratch scratch = open_case("vault");
    scratch_replace(&scratch, VAULT, "quotes;\n\n",
                    "quotes;\n    public int quotes() { return quotes; }\n");
    Run run = RUN(&scratch, "check", "../crashing.diff", "../counting.diff", "../right.diff",
                  "../unchecked.diff");
    assert_status(run, 0);
    assert_string_equal(report_at(&scratch, "patches.#"), "4");
    assert_string_equal(report_at(&scratch, "patches.0.given"), "../right.diff");
    assert_contains(run.out, "fee(100) returned 5, and now returns 0.");
    assert_lacks(of_diff(&scratch, "right", "reasons"), "no longer thrown");
    assert_contains(of_diff(&scratch, "unchecked", "differences"),
                    "\"before\":\"threw IllegalArgumentException\",\"after\":\"returns 5\"");
    assert_contains(of_diff(&scratch, "unchecked", "reasons"), "an exception is no longer thrown");
    assert_contains(of_diff(&scratch, "crashing", "differences"),
                    "\"call\":\"new Vault().fee(0)\",\"before\":\"returned 5\",\"after\":\"throws "
                    "ArithmeticException\"");
    assert_contains(of_diff(&scratch, "counting", "differences"),
                    "vault.quotes()\",\"before\":\"returned 0\",\"after\":\"returns 1\"");
    const char *first = report_at(&scratch, "patches");
    assert_status(RUN(&scratch, "check", "../crashing.diff", "../counting.diff", "../right.diff",
                      "../unchecked.diff", "--jobs=1"),
                  0);
    assert_string_equal(report_at(&scratch, "patches"), first);
    scratch_close(&scratch);
}

TEST(the_test_for_two_rivals_can_be_pasted_and_tells_them_apart) {
    Scratch scratch = open_case("vault");
    assert_status(RUN(&scratch, "check", "../right.diff", "../lax.diff"), 0);
    assert_string_equal(of_diff(&scratch, "right", "disagreement.result"), "returns 5");
    assert_string_equal(of_diff(&scratch, "right", "disagreement.rival_result"), "returns 0");
    const char *method = of_diff(&scratch, "right", "disagreement.test");
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.md"), method);
    const char *completed = arena_format(&scratch.arena, "public class VaultTest {\n%s", method);
    scratch_replace(&scratch, "project/src/test/java/bank/VaultTest.java",
                    "public class VaultTest {", completed);
    assert_status(RUN(&scratch, "check", "../right.diff", "../lax.diff"), 0);
    assert_string_equal(report_at(&scratch, "rejected.0.given"), "../lax.diff");
    assert_contains(report_at(&scratch, "rejected.0.reason"), "feeCase");
    scratch_close(&scratch);
}

TEST(each_rejected_diff_gets_its_reason) {
    Scratch scratch = open_case("vault");
    Run run = RUN(&scratch, "check", "../breaking.diff", "../idle.diff", "../mistyped.diff",
                  "../stale.diff", ".");
    assert_status(run, 1);
    assert_contains(run.out, "No diff was confirmed");
    assert_contains(run.out, "breaking.diff breaks bank.VaultTest::smallAmountsPay");
    assert_contains(run.out, "idle.diff leaves bank.VaultTest::aHundredIsFree failing");
    assert_contains(
        run.out,
        "mistyped.diff does not compile: src/main/java/bank/Vault.java:11: cannot find symbol");
    assert_contains(run.out, "hunk 1 expects a line that is not there: if (amount > 200) {");
    assert_string_equal(report_at(&scratch, "status"), "no-patch");
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.html"), ">Rejected<");
    scratch_close(&scratch);
}

TEST(a_diff_may_add_methods_and_files) {
    Scratch scratch = open_case("vault");
    Run run = RUN_PROGRAM(&scratch, "sh", "-c", "(sleep 0.2; cat ../growing.diff) | \"$0\" check -",
                          DEEPREPAIR);
    assert_status(run, 0);
    assert_contains(run.out, "fee(100) returned 5, and now returns 0.");
    assert_false(scratch_has(&scratch, "project/src/main/java/bank/rules"));
    assert_status(RUN_PROGRAM(&scratch, "git", "apply", "--check", ".deeprepair/patches/001.diff"),
                  0);
    assert_status(RUN(&scratch, "apply"), 0);
    assert_contains(scratch_read(&scratch, "project/src/main/java/bank/rules/Limits.java"),
                    "FREE_FROM = 100;");
    assert_status(RUN(&scratch, "localize"), 3);
    scratch_close(&scratch);
}

TEST(a_diff_is_not_trusted_for_its_edits_of_the_tests) {
    Scratch scratch = open_case("vault");
    scratch_write(&scratch, "both.diff",
                  arena_format(&scratch.arena, "%s%s", scratch_read(&scratch, "right.diff"),
                               scratch_read(&scratch, "cheating.diff")));
    Run run = RUN(&scratch, "check", "../cheating.diff", "../both.diff", "../right.diff");
    assert_status(run, 0);
    assert_string_equal(report_at(&scratch, "patches.0.given"), "../right.diff");
    assert_contains(run.out,
                    "both.diff leaves bank.VaultTest::aHundredIsFree failing: it expects 5");
    assert_contains(run.out,
                    "Its edits of the tests are enough to pass bank.VaultTest::aHundredIsFree");
    assert_status(RUN(&scratch, "check", "../cheating.diff", "--min-trust=possible"), 1);
    scratch_close(&scratch);
}

TEST(apply_writes_the_bytes_that_the_checked_diff_gives) {
    Scratch scratch = open_case("vault");
    scratch_replace(&scratch, VAULT, "Free from 100 on. */", "Frei ab 100, ungef\xE4hr. */\r");
    const char *before = scratch_read(&scratch, VAULT);
    scratch_write(&scratch, "old.java", before);
    scratch_replace(&scratch, VAULT, "> 100) {", ">= 100) { // \xFC \t");
    scratch_replace(&scratch, VAULT, "ungef\xE4hr", "genau");
    scratch_replace(&scratch, VAULT, "5;\n    }\n}\n", "new java.util.BitSet().length() + 5;\n}}");
    const char *after = scratch_read(&scratch, VAULT);
    Run run = RUN_PROGRAM(&scratch, "git", "diff", "--no-index", "--color", "../old.java",
                          "src/main/java/bank/Vault.java");
    scratch_write(&scratch, "given.diff", run.out);
    scratch_write(&scratch, VAULT, before);
    assert_status(RUN(&scratch, "check", "../given.diff"), 0);
    assert_status(RUN(&scratch, "apply"), 0);
    assert_string_equal(scratch_read(&scratch, VAULT), after);
    scratch_close(&scratch);
}

TEST(bad_input_exits_with_2) {
    Scratch scratch = open_case("vault");
    scratch_write(&scratch, "notes.txt", "Try >= in place of >.\n");
    scratch_write(
        &scratch, "outside.diff",
        "--- /dev/null\n+++ b/src/main/java/../../../../A.java\n@@ -0,0 +1 @@\n+class A {}\n");
    const char *cases[][2] = {{"../absent.diff", "cannot read ../absent.diff"},
                              {"../notes.txt", "is no unified diff"},
                              {"../outside.diff", "does not apply"},
                              {"../stale.diff", "does not apply to src/main/java/bank/Vault.java"},
                              {".", "needs a git repository"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Run run = RUN(&scratch, "check", cases[i][0]);
        assert_status(run, 2);
        assert_contains(run.err, cases[i][1]);
    }
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lost_check_a_new_crash_and_a_side_effect_are_shown),
        cmocka_unit_test(the_test_for_two_rivals_can_be_pasted_and_tells_them_apart),
        cmocka_unit_test(each_rejected_diff_gets_its_reason),
        cmocka_unit_test(a_diff_may_add_methods_and_files),
        cmocka_unit_test(a_diff_is_not_trusted_for_its_edits_of_the_tests),
        cmocka_unit_test(apply_writes_the_bytes_that_the_checked_diff_gives),
        cmocka_unit_test(bad_input_exits_with_2),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

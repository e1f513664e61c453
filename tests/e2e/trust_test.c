/* The confidence in a search's patches, and --min-trust. */
#include <stdlib.h>
#include <string.h>

#include "e2e/harness.h"

/* The failing test runs much code, has no stack trace in it, and passes with any edit that switches
 * the check off. */
static Scratch open_hopeless(void) {
    Scratch scratch = open_case("vault");
    const char *steps = "";
    for (int i = 0; i < 600; i++) {
        steps = arena_format(&scratch.arena, "%s        sum += %d;\n", steps, i);
    }
    scratch_write(&scratch, "project/src/main/java/bank/Ledger.java",
                  arena_format(&scratch.arena,
                               "package bank;\n\nclass Ledger {\n    static void add(int sum) "
                               "{\n%s    }\n}\n",
                               steps));
    scratch_replace(&scratch, "project/src/test/java/bank/VaultTest.java",
                    "assertEquals(0, vault.fee(100))",
                    "Ledger.add(1); int fee = 0; try { fee = vault.fee(-3); } "
                    "catch (RuntimeException e) { } assertEquals(5, fee)");
    return scratch;
}

TEST(every_report_leads_with_the_trust) {
    Scratch scratch = open_case("vault");
    Run run = RUN(&scratch, "repair", "--min-trust", "possible");
    assert_status(run, 0);
    assert_contains(best_patch(&scratch), "+        if (amount >= 100) {");
    const char *lead = arena_string(&scratch.arena, (Text){run.out, strcspn(run.out, ".")});
    assert_contains(lead, " correct (");
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.md"),
                    arena_format(&scratch.arena, "## deeprepair: %s.", lead));
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.html"),
                    arena_format(&scratch.arena, "\">%s.", lead));
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.sarif"),
                    arena_format(&scratch.arena, "\"text\": \"%s.", lead));
    assert_string_equal(report_at(&scratch, "patches.0.differences.0.call"),
                        "new Vault().fee(100)");
    assert_status(RUN(&scratch, "repair", "--resume"), 0); /* which withholds no rival */
    assert_true(strtol(report_at(&scratch, "rivals.#"), NULL, 10) > 1);
    scratch_close(&scratch);
}

TEST(patches_are_ranked_by_confidence) {
    Scratch scratch = open_hopeless();
    assert_status(RUN(&scratch, "repair", "--max-patches=3"), 0);
    double last = 1;
    for (int i = 0; i < 3; i++) {
        double confidence = strtod(
            report_at(&scratch, arena_format(&scratch.arena, "patches.%d.confidence", i)), NULL);
        assert_true(0 < confidence && confidence <= last);
        last = confidence;
    }
    scratch_close(&scratch);
}

TEST(patches_that_contradict_each_other_are_not_both_trusted) {
    Scratch scratch = open_case("roster");
    assert_status(RUN(&scratch, "repair"), 0);
    double best[2] = {0};
    for (long i = strtol(report_at(&scratch, "rivals.#"), NULL, 10) - 1; i >= 0; i--) {
        const char *group =
            report_at(&scratch, arena_format(&scratch.arena, "rivals.%ld.group", i));
        best[strcmp(group, "1") != 0] = strtod(
            report_at(&scratch, arena_format(&scratch.arena, "rivals.%ld.confidence", i)), NULL);
    }
    assert_true(best[1] > 0.3);
    assert_true(best[0] + best[1] < 1.01);
    assert_string_equal(report_at(&scratch, "patches.0.trust"), "possible");
    scratch_close(&scratch);
}

TEST(doubtful_patches_come_after_the_fault_and_can_be_withheld) {
    Scratch scratch = open_hopeless();
    Run run = RUN(&scratch, "repair", "--max-attempts=600");
    assert_status(run, 0);
    assert_string_equal(report_at(&scratch, "patches.0.trust"), "doubtful");
    assert_true(text_starts_with(text_of(run.out), "Doubtful ("));
    assert_contains(run.out, "Likely places");
    assert_true(strstr(run.out, "Likely places") < strstr(run.out, "--- a/"));
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.html"), "headline bad");
    run = RUN(&scratch, "repair", "--max-attempts=600", "--min-trust=possible");
    assert_status(run, 1);
    assert_contains(run.out, "No patch is trusted enough");
    assert_lacks(run.out, "--- a/");
    assert_false(scratch_has(&scratch, "project/.deeprepair/patches/001.diff"));
    assert_string_equal(report_at(&scratch, "withheld"), "1");
    assert_string_equal(report_at(&scratch, "rivals"), "[]");
    assert_status(RUN(&scratch, "repair", "--min-trust=likely", "--strategy=EE"), 2);
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_report_leads_with_the_trust),
        cmocka_unit_test(patches_are_ranked_by_confidence),
        cmocka_unit_test(patches_that_contradict_each_other_are_not_both_trusted),
        cmocka_unit_test(doubtful_patches_come_after_the_fault_and_can_be_withheld),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

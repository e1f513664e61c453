/* The commands on the examples. */
#include <string.h>

#include "e2e/harness.h"

static Scratch open_example(const char *folder) {
    Scratch scratch = scratch_open();
    scratch_copy(&scratch, folder, "project");
    return scratch;
}

static void assert_repairs_as_expected(const char *name, const char *strategy) {
    Scratch scratch = open_case(name);
    assert_status(RUN(&scratch, "repair", "--strategy", strategy), 0);
    assert_string_equal(best_patch(&scratch), scratch_read(&scratch, "expected.diff"));
    scratch_close(&scratch);
}

TEST(the_demo_is_repaired_by_a_renamed_ingredient) {
    Scratch scratch = open_example("examples/shipping");
    const char *file = "project/src/main/java/shipping/Tariff.java";
    const char *before = scratch_read(&scratch, file);
    Run run = RUN(&scratch, "repair");
    assert_status(run, 0);
    const char *diff = "--- a/src/main/java/shipping/Tariff.java\n"
                       "+++ b/src/main/java/shipping/Tariff.java\n"
                       "@@ -25,6 +25,6 @@\n"
                       "     /** Two percent of the value, and never under the minimum. */\n"
                       "     public int insurance(int valueInCents) {\n"
                       "         int premium = valueInCents * 2 / 100;\n"
                       "-        return premium;\n"
                       "+        return Math.max(premium, minimumPremium);\n"
                       "     }\n"
                       " }\n";
    assert_string_equal(best_patch(&scratch), diff);
    assert_contains(run.out, diff);
    assert_contains(run.out, "Parcel.java:23");
    assert_contains(run.out, "grams -> premium, minimumGrams -> minimumPremium");
    assert_lacks(run.err, "\033");
    assert_string_equal(scratch_read(&scratch, file), before);
    assert_string_equal(scratch_read(&scratch, "project/.deeprepair/.gitignore"), "*\n");
    assert_string_equal(report_at(&scratch, "format"), "1");
    assert_string_equal(report_at(&scratch, "status"), "repaired");
    assert_string_equal(report_at(&scratch, "patches.0.file"), "patches/001.diff");
    assert_string_equal(report_at(&scratch, "patches.0.edits.0.line"), "28");
    assert_string_equal(report_at(&scratch, "patches.0.edits.0.renamed.minimumGrams"),
                        "minimumPremium");

    apply_best_patch(&scratch);
    run = RUN(&scratch, "repair", "--json");
    assert_status(run, 3);
    assert_string_equal(json_at(&scratch, run.out, "status"), "nothing-to-repair");
    assert_false(scratch_has(&scratch, "project/.deeprepair/patches/001.diff"));
    scratch_close(&scratch);
}

TEST(with_no_patch_it_says_what_was_tried_and_where_to_look) {
    Scratch scratch = open_example("examples/shipping");
    Run run = RUN(&scratch, "repair", "--strategy", "jGenProg", "--scope", "global");
    assert_status(run, 1);
    assert_contains(run.out, "Every ingredient within reach was tried");
    assert_contains(run.out, "TariffTest::cheapGoodsPayTheMinimum");
    assert_contains(run.out, "Tariff.java:28  return premium;");
    assert_string_equal(report_at(&scratch, "status"), "no-patch");
    assert_false(scratch_has(&scratch, "project/.deeprepair/model"));
    scratch_close(&scratch);
}

TEST(a_terminal_gets_progress_and_colour_unless_it_refuses) {
    Scratch scratch = open_example("examples/shipping");
    const char *command = arena_format(&scratch.arena, "'%s' repair", DEEPREPAIR);
    Run run = RUN_PROGRAM(&scratch, "env", "TERM=xterm", "NO_COLOR=", "script", "-qec", command,
                          "/dev/null");
    assert_status(run, 0);
    assert_contains(run.out, "\r\033[K");
    assert_contains(run.out, "\033[32m+        return Math.max(premium, minimumPremium);\033[0m");
    run = RUN_PROGRAM(&scratch, "env", "TERM=xterm", "NO_COLOR=1", "script", "-qec", command,
                      "/dev/null");
    assert_status(run, 0);
    assert_lacks(run.out, "\033[32m");
    /* The tests ran again, since they could read the variable too. */
    assert_string_equal(report_at(&scratch, "reused"),
                        "{\"facts\":true,\"coverage\":false,\"model\":true}");
    scratch_close(&scratch);
}

TEST(an_insertion_in_an_unbraced_branch_gets_braces) {
    assert_repairs_as_expected("repair-branch", "ED");
}

TEST(a_constructor_is_repaired_through_junit_3) {
    assert_repairs_as_expected("repair-constructor", "TD");
}

TEST(a_static_initializer_is_repaired) {
    assert_repairs_as_expected("repair-initializer", "jgenprog");
}

TEST(a_lambda_in_a_switch_expression_of_a_record_is_repaired) {
    assert_repairs_as_expected("repair-modern", "ED");
}

TEST(neither_jobs_nor_plain_validation_change_the_patches) {
    Scratch scratch = open_case("repair-branch");
    const char *variations[] = {"--jobs=1", "--jobs=3", "--validate=plain"};
    const char *results[COUNT_OF(variations)];
    for (size_t i = 0; i < COUNT_OF(variations); i++) {
        assert_status(RUN(&scratch, "repair", "--strategy=jgenprog", "--seed=3",
                          "--max-patches=all", "--max-attempts=20", variations[i]),
                      0);
        results[i] = arena_format(&scratch.arena, "%s %s %s", report_at(&scratch, "patches"),
                                  report_at(&scratch, "counts.fitting"),
                                  report_at(&scratch, "counts.compiled"));
        assert_string_equal(results[i], results[0]);
    }
    assert_string_equal(report_at(&scratch, "stopped"), "max-attempts");
    scratch_close(&scratch);
}

TEST(a_statement_that_throws_is_covered) {
    Scratch scratch = open_case("repair-constructor");
    Run run = RUN(&scratch, "localize", "--json");
    assert_status(run, 0);
    assert_string_equal(
        json_at(&scratch, run.out, "suspicious.0"),
        "{\"path\":\"src/main/java/Basket.java\",\"line\":13,\"chance\":1.0,\"score\":1.0,"
        "\"failing\":1,\"passing\":0,\"code\":\"items.add(first);\",\"initial_value\":false,\"edit_"
        "passes\":false}");
    assert_string_equal(json_at(&scratch, run.out, "suspicious.#"), "1");
    scratch_close(&scratch);
}

TEST(the_model_is_kept_while_sources_and_settings_stay) {
    Scratch scratch = open_example("examples/shipping");
    assert_contains(RUN(&scratch, "learn").out, "Trained");
    assert_contains(RUN(&scratch, "learn").out, "Reused");
    Run run = RUN(&scratch, "similar", "Tariff.postage", "--json");
    assert_status(run, 0);
    assert_string_equal(json_at(&scratch, run.out, "reused.model"), "true");
    assert_string_equal(json_at(&scratch, run.out, "matches.0.name"),
                        "shipping.Tariff#postage(shipping.Parcel)");
    assert_string_equal(json_at(&scratch, run.out, "matches.0.nearest.#"), "4");
    assert_contains(RUN(&scratch, "similar", "premium").out, "identifier premium");
    assert_contains(RUN(&scratch, "similar", "Parcel").out, "shipping.Tariff");
    run = RUN(&scratch, "similar", "nothing");
    assert_status(run, 2);
    assert_contains(run.err, "nothing is named nothing");
    scratch_replace(&scratch, "project/src/main/java/shipping/Tariff.java", "return premium;",
                    "return -premium;");
    assert_contains(RUN(&scratch, "learn").out, "Updated");
    assert_contains(RUN(&scratch, "learn", "--dimensions", "16").out, "Trained");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_demo_is_repaired_by_a_renamed_ingredient),
        cmocka_unit_test(with_no_patch_it_says_what_was_tried_and_where_to_look),
        cmocka_unit_test(a_terminal_gets_progress_and_colour_unless_it_refuses),
        cmocka_unit_test(an_insertion_in_an_unbraced_branch_gets_braces),
        cmocka_unit_test(a_constructor_is_repaired_through_junit_3),
        cmocka_unit_test(a_static_initializer_is_repaired),
        cmocka_unit_test(a_lambda_in_a_switch_expression_of_a_record_is_repaired),
        cmocka_unit_test(neither_jobs_nor_plain_validation_change_the_patches),
        cmocka_unit_test(a_statement_that_throws_is_covered),
        cmocka_unit_test(the_model_is_kept_while_sources_and_settings_stay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Several failures at once. */
#include "e2e/repository.h"

static void break_postage(Scratch *scratch) {
    scratch_replace(scratch, CART, "total >= Limits", "total > Limits");
}

static void add_hopeless_test(Scratch *scratch) {
    add_shop_test(scratch, "labelIsTranslated",
                  "assertEquals(\"Stift\", Cart.label(\"pen\", null));");
}

TEST(failures_of_the_environment_are_set_aside) {
    Scratch scratch = open_case("history");
    add_shop_test(&scratch, "draws", "new java.awt.Frame();");
    add_shop_test(&scratch, "asksAHost",
                  "throw new RuntimeException(\"no stock\", new "
                  "java.net.UnknownHostException(\"stock: Name or service not known\"));");
    add_shop_test(
        &scratch, "startsAContainer",
        "throw new IllegalStateException(\"Could not find a valid Docker environment.\");");
    Run run = RUN(&scratch, "repair", "--jvm-arg=-Djava.awt.headless=true");
    assert_status(run, 3);
    assert_contains(run.out, "but those that were set aside");
    break_postage(&scratch);
    run = RUN(&scratch, "repair", "--jvm-arg=-Djava.awt.headless=true");
    assert_status(run, 0);
    assert_contains(run.err, "set aside shop.ShopTest::draws, which needs a display");
    assert_contains(report_at(&scratch, "tests.set_aside"),
                    "asksAHost\",\"reason\":\"needs a host that cannot be reached");
    assert_contains(report_at(&scratch, "tests.set_aside"),
                    "startsAContainer\",\"reason\":\"needs Docker");
    assert_contains(run.out, "set aside");
    run = RUN(&scratch, "localize", "--json", "--failing=ShopTest::startsAContainer",
              "--jvm-arg=-Djava.awt.headless=true");
    assert_string_equal(json_at(&scratch, run.out, "tests.failing.#"), "1");
    scratch_close(&scratch);
}

TEST(a_patch_for_only_one_group_says_which_tests_stay_red) {
    Scratch scratch = open_case("history");
    break_postage(&scratch);
    add_hopeless_test(&scratch);
    Run run = RUN(&scratch, "repair", "--max-attempts=300");
    assert_status(run, 1);
    assert_contains(run.out, "A patch repairs 1 of the 2 failing tests.");
    assert_contains(run.out, "Still fails shop.ShopTest::labelIsTranslated\n");
    assert_string_equal(report_at(&scratch, "status"), "partly-repaired");
    assert_string_equal(report_at(&scratch, "patches.0.repairs"),
                        "[\"shop.ShopTest::postageIsFreeFromFifty\"]");
    assert_string_equal(report_at(&scratch, "tests.failing.#"), "2");
    assert_string_equal(report_at(&scratch, "tests.set_aside.#"), "0");
    assert_string_not_equal(report_at(&scratch, "tests.failing.0.group"),
                            report_at(&scratch, "tests.failing.1.group"));
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.md"),
                    "**Still fails:** `shop.ShopTest::labelIsTranslated`");
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.html"),
                    "These tests still fail with it:");
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.sarif"),
                    "only 1 of the failing tests");
    const char *patch = best_patch(&scratch);
    assert_status(RUN(&scratch, "repair", "--max-attempts=300", "--resume"), 1);
    assert_string_equal(best_patch(&scratch), patch);
    assert_string_equal(report_at(&scratch, "counts.judged"), "0");
    assert_status(RUN(&scratch, "apply"), 0);
    run = RUN(&scratch, "localize", "--json");
    assert_string_equal(json_at(&scratch, run.out, "tests.failing.#"), "1");
    scratch_close(&scratch);
}

TEST(a_patch_also_repairs_a_group_that_takes_its_result_from_a_cache) {
    Scratch scratch = open_case("lazy-singleton");
    scratch_replace(&scratch, "project/src/main/java/Tariff.java", "    int limit() {",
                    "    int share() {\n        return 214 / (limit - 73);\n    }\n\n"
                    "    int limit() {");
    scratch_write(
        &scratch, "project/src/test/java/TariffTest.java",
        "public class TariffTest { static Tariff kept;\n"
        "static Tariff get() { return kept != null ? kept : (kept = new Tariff(90, 17)); }\n"
        "@org.junit.Test public void a() { assert get().limit() == 107; }\n"
        "@org.junit.Test public void b() { assert get().share() == 6; }\n"
        "@org.junit.Test public void c() { assert new Tariff(5, 0) != null; } }");
    assert_status(RUN(&scratch, "repair", "--max-attempts=300"), 0);
    assert_string_not_equal(report_at(&scratch, "tests.failing.0.group"),
                            report_at(&scratch, "tests.failing.1.group"));
    assert_contains(best_patch(&scratch), "+        limit = base + extra;");
    assert_lacks(best_patch(&scratch), "-        return 214");
    scratch_close(&scratch);
}

TEST(a_regression_is_repaired_beside_older_failures) {
    Scratch scratch = open_shop();
    add_hopeless_test(&scratch);
    scratch_replace(&scratch, CART, "items <= FULL_AT", "items < FULL_AT");
    commit_all(&scratch);
    GIT(&scratch, "checkout", "--quiet", "--orphan", "only");
    const char *good = commit_all(&scratch);
    scratch_replace(&scratch, GATE, "size * 3 + 11", "size * 3 + 40");
    assert_status(RUN_UNCHANGED(&scratch, "repair", "--max-attempts=300"), 1);
    assert_string_equal(report_at(&scratch, "status"), "partly-repaired");
    assert_string_equal(report_at(&scratch, "change.since"), good);
    assert_string_equal(report_at(&scratch, "patches.0.repairs.#"), "2");
    assert_string_equal(report_at(&scratch, "patches.0.revert"), "part");
    assert_contains(best_patch(&scratch), "+        return items <= FULL_AT;\n");
    assert_contains(best_patch(&scratch), "+        return size * 3 + 11;\n");
    scratch_close(&scratch);
}

TEST(no_revert_is_offered_while_a_test_of_the_change_fails) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, GATE, "size * 3 + 11", "size * size * size - 90");
    add_shop_test(&scratch, "membersPayByVolume", "assertEquals(123456, Gate.fee(2, true));");
    assert_status(RUN_UNCHANGED(&scratch, "repair", "--max-attempts=8"), 1);
    assert_string_equal(report_at(&scratch, "change.breaking.#"), "1");
    assert_lacks(report_at(&scratch, "patches"), "It is a revert");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(failures_of_the_environment_are_set_aside),
        cmocka_unit_test(a_patch_for_only_one_group_says_which_tests_stay_red),
        cmocka_unit_test(a_patch_also_repairs_a_group_that_takes_its_result_from_a_cache),
        cmocka_unit_test(a_regression_is_repaired_beside_older_failures),
        cmocka_unit_test(no_revert_is_offered_while_a_test_of_the_change_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What a red build is told with, whether or not a patch follows. */
#include <string.h>

#include "e2e/harness.h"
#include "e2e/repository.h"

#define SHOP_TEST "project/src/test/java/shop/ShopTest.java"

TEST(a_changed_resource_is_blamed_and_no_java_code) {
    Scratch scratch = open_shop();
    scratch_write(&scratch, "project/src/main/resources/query.sql", "select name\nfrom items\n");
    add_shop_test(
        &scratch, "queries",
        "assertEquals(\"select name\", Cart.label(new "
        "java.util.Scanner(Cart.class.getResourceAsStream(\"/query.sql\")).nextLine(), null));");
    commit_all(&scratch);
    scratch_replace(&scratch, "project/src/main/resources/query.sql", "name", "nmae");
    scratch_replace(&scratch, CART, "return text;", "return \"\" + text;");
    Run run = RUN_UNCHANGED(&scratch, "repair");
    assert_status(run, 1);
    assert_contains(run.out, "it expects select name, and gets select nmae");
    assert_contains(run.out,
                    "src/main/resources/query.sql:1\n    -select name\n    +select nmae\n");
    assert_contains(run.out, "outside the Java sources");
    assert_string_equal(report_at(&scratch, "change.breaking.#"), "1");
    assert_string_equal(report_at(&scratch, "tests.failing.0.actual"), "select nmae");
    scratch_close(&scratch);
}

TEST(each_group_has_its_own_breaking_change) {
    Scratch scratch = open_shop();
    const char *first = GIT(&scratch, "rev-parse", "HEAD");
    scratch_replace(&scratch, GATE, "size * 3", "size * 4");
    const char *second = commit_all(&scratch);
    scratch_replace(&scratch, CART, "items <= FULL_AT", "items < FULL_AT");
    add_shop_test(&scratch, "neverPassed", "assertEquals(\"PEN\", Cart.label(\"pen\", null));");
    Run run = RUN(&scratch, "localize", "--json");
    assert_status(run, 0);
    assert_string_equal(json_at(&scratch, run.out, "change.breaking.#"), "2");
    for (int i = 0; i < 2; i++) {
        const char *hunk =
            json_at(&scratch, run.out, i == 0 ? "change.breaking.0" : "change.breaking.1");
        assert_string_equal(json_at(&scratch, hunk, "since"),
                            strstr(hunk, "Gate.java") ? first : second);
        assert_string_equal(json_at(&scratch, hunk, "groups.#"), "1");
    }
    scratch_close(&scratch);
}

TEST(history_is_silent_on_a_test_that_never_passed) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, GATE, "size * 3", "3 * size");
    commit_all(&scratch);
    add_shop_test(&scratch, "neverPassed", "assertEquals(\"PEN\", Cart.label(\"pen\", null));");
    Run run = RUN(&scratch, "localize");
    assert_status(run, 0);
    assert_lacks(run.out, "commit");
    assert_lacks(run.err, "commit");
    scratch_close(&scratch);
}

TEST(a_change_that_was_meant_gets_updated_tests_on_request) {
    Scratch scratch = open_shop();
    assert_status(RUN(&scratch, "repair"), 3);
    assert_contains(RUN(&scratch, "apply", "--updated-tests").err, "has no updated tests");
    scratch_replace(&scratch, GATE, "+ 11", "+ 12");
    Run run = RUN_UNCHANGED(&scratch, "repair");
    assert_status(run, 0);
    assert_contains(run.err, "Fails    shop.ShopTest::guestsPayTheFee: it expects 17, and gets 18");
    assert_contains(run.out, "To take them: deeprepair apply --updated-tests");
    assert_contains(best_patch(&scratch), "+        return size * 3 + 11;");
    assert_lacks(best_patch(&scratch), "ShopTest");
    assert_status(RUN(&scratch, "apply", "--updated-tests"), 0);
    assert_contains(scratch_read(&scratch, SHOP_TEST), "assertEquals(27, Gate.fee(5, false));");
    assert_status(RUN(&scratch, "repair"), 3);
    assert_false(scratch_has(&scratch, "project/.deeprepair/updated-tests.diff"));
    scratch_close(&scratch);
}

TEST(near_misses_and_places_come_before_the_statistics) {
    Scratch scratch = open_shop();
    add_shop_test(&scratch, "contradicts", "assertEquals(0, Cart.postage(49));");
    Run run = RUN(&scratch, "repair", "--since=none", "--max-attempts=300");
    assert_status(run, 1);
    assert_string_equal(report_at(&scratch, "near_misses.0.breaks"),
                        "shop.ShopTest::postageIsFreeFromFifty");
    assert_string_equal(report_at(&scratch, "suspicious.0.edit_passes"), "true");
    assert_contains(report_at(&scratch, "suspicious"), "FREE_FROM = 50;\",\"initial_value\":true");
    assert_contains(run.out, "Likely places");
    assert_contains(strstr(strstr(run.out, "Likely places"), "Near miss"), " attempts at ");
    const char *page = scratch_read(&scratch, "project/.deeprepair/report.html");
    assert_contains(strstr(page, "<h2 id=\"suspicion\">"), "<h2 id=\"search\">");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_changed_resource_is_blamed_and_no_java_code),
        cmocka_unit_test(each_group_has_its_own_breaking_change),
        cmocka_unit_test(history_is_silent_on_a_test_that_never_passed),
        cmocka_unit_test(a_change_that_was_meant_gets_updated_tests_on_request),
        cmocka_unit_test(near_misses_and_places_come_before_the_statistics),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

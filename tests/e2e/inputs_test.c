/* The search for inputs that tell patches apart. */
#include "e2e/harness.h"

TEST(constants_of_the_code_other_calls_and_contracts_are_tried) {
    Scratch s = open_case("inputs");
    assert_status(RUN(&s, "check", "../right.diff", "../constants.diff", "../word.diff",
                      "../sequence.diff", "../contract.diff"),
                  0);
    assert_string_equal(of_diff(&s, "constants", "disagreement.call"),
                        "new Shelf().price(4711, -815)");
    assert_contains(of_diff(&s, "word", "disagreement.call"), "put(\"#old:\")");
    assert_contains(of_diff(&s, "sequence", "disagreement.call"), ".list(Shelf.Order.REVERSED)");
    assert_contains(of_diff(&s, "sequence", "disagreement.result"), "returns [");
    assert_contains(of_diff(&s, "contract", "doubt"), "It breaks the contract of equals");
    assert_string_equal(of_diff(&s, "contract", "signals.broken_contract"), "1.0");
    assert_string_equal(of_diff(&s, "right", "signals.broken_contract"), "0.0");
    scratch_close(&s);
}

TEST(diffs_that_mean_the_same_are_not_told_apart) {
    Scratch s = open_case("inputs");
    assert_status(RUN(&s, "check", "../right.diff", "../alike.diff"), 0);
    assert_string_equal(of_diff(&s, "alike", "disagreement"), "null");
    assert_contains(of_diff(&s, "alike", "reasons"), " new inputs.");
    scratch_close(&s);
}

TEST(clocks_chance_and_addresses_are_no_difference) {
    Scratch s = open_case("inputs");
    scratch_replace(
        &s, "project/src/main/java/shop/Shelf.java", "    @Override\n    public int hashCode",
        "    public long now(int count) { return System.nanoTime() + price(count, 0); }\n"
        "    public boolean toss() { return price(0, 0) + Math.random() < 0.5; }\n"
        "    public String name() { return price(1, 1) + \" \" + new Object(); }\n"
        "    @Override\n    public int hashCode");
    assert_status(RUN(&s, "check", "../right.diff", "../alike.diff"), 0);
    assert_string_equal(of_diff(&s, "alike", "disagreement"), "null");
    scratch_close(&s);
}

TEST(a_result_that_depends_on_the_date_is_no_difference) {
    Scratch s = open_case("dates");
    assert_status(RUN(&s, "check", "../right.diff", "../fixed.diff"), 0);
    assert_contains(of_diff(&s, "fixed", "disagreement.call"), "isOfLastCentury(1999)");
    assert_status(RUN(&s, "check", "../right.diff", "../dated.diff"), 0);
    assert_string_equal(of_diff(&s, "dated", "disagreement"), "null");
    scratch_close(&s);
}

TEST(calls_on_mocks_are_compared) {
    static const char CLASS_PATH[] = JARS "mockito-core.jar:" JARS "byte-buddy.jar:" JARS
                                          "byte-buddy-agent.jar:" JARS "objenesis.jar";
    Scratch s = open_case("mocks");
    assert_status(RUN(&s, "check", "../both.diff", "../right.diff", "--classpath", CLASS_PATH), 0);
    assert_string_equal(of_diff(&s, "both", "disagreement.result"),
                        "returns \"collect, postpone\"");
    assert_string_equal(of_diff(&s, "both", "signals.changes_passing"), "1.0");
    assert_string_equal(of_diff(&s, "right", "signals.changes_passing"), "0.0");
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(constants_of_the_code_other_calls_and_contracts_are_tried),
        cmocka_unit_test(diffs_that_mean_the_same_are_not_told_apart),
        cmocka_unit_test(clocks_chance_and_addresses_are_no_difference),
        cmocka_unit_test(a_result_that_depends_on_the_date_is_no_difference),
        cmocka_unit_test(calls_on_mocks_are_compared),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

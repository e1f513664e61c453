/* When the tests run that the build's usual command leaves out. */
#include "e2e/harness.h"

TEST(integration_tests_run_when_nothing_else_fails_or_they_are_named) {
    Scratch s = open_case("failsafe");
    assert_status(RUN(&s, "repair", "--max-attempts", "300"), 0);
    assert_contains(best_patch(&s), "+        return base + extra;");
    assert_string_equal(report_at(&s, "tests.failing.0.name"), "FeeIT::adds");

    scratch_replace(&s, "project/src/test/java/FeeTest.java", "of(9, 0) == 9", "of(9, 1) == 10");
    Run run = RUN(&s, "localize");
    assert_contains(run.err, "1 failing, 0 passing");
    assert_contains(run.err, "the tests of failsafe");
    assert_contains(RUN(&s, "localize", "--failing", "FeeIT").out, "FeeIT::adds");

    scratch_write(&s, "project/target/failsafe-reports/TEST-FeeIT.xml",
                  "<testsuite name='FeeIT'><testcase name='adds' "
                  "classname='FeeIT'><failure/></testcase></testsuite>");
    assert_contains(RUN(&s, "localize").err, "2 failing, 0 passing");
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integration_tests_run_when_nothing_else_fails_or_they_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Tests and main code in Kotlin and Groovy, compiled by Maven's real plugins. */
#include "e2e/projects/shelf.h"

static void check_repair(const char *name, const char *failing, const char *total,
                         const char *fix) {
    Scratch s = open_case(name);
    scratch_write(&s, "project/mvnw", "#!/bin/sh\nexec " IN_TURN " mvn \"$@\"\n");
    assert_status(RUN(&s, "repair", "--max-patches", "1", "--max-attempts", "50", "--jobs", "1"),
                  0);
    assert_string_equal(report_at(&s, "warnings"), "[]");
    assert_string_equal(report_at(&s, "tests.total"), total);
    assert_string_equal(report_at(&s, "tests.failing.#"), "1");
    assert_contains(report_at(&s, "tests.failing.0.name"), failing);
    assert_contains(best_patch(&s), fix);
    scratch_close(&s);
}

TEST(a_kotlin_test_is_repaired_through_kotlin_code) {
    check_repair("kotlin", "demo.SlipTest::late", "2", "slip.getReturned() - slip.getDue()");
}

TEST(a_spock_test_is_repaired_through_groovy_code_with_stubs) {
    check_repair("spock", "demo.LoanSpec::counts the days", "1",
                 "slip.getReturned() - slip.getDue()");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_kotlin_test_is_repaired_through_kotlin_code),
        cmocka_unit_test(a_spock_test_is_repaired_through_groovy_code_with_stubs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

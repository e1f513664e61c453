/* A run after an edit by hand, in a Maven project. */
#include <string.h>

#include "e2e/repository.h"

#define SOURCES "project/src/main/java/"
#define TESTS "project/src/test/java/"

static Scratch open_green(void) {
    Scratch s = open_case("build-verdicts");
    scratch_replace(&s, SOURCES "Fee.java", "base - extra", "base + extra");
    scratch_write(
        &s, SOURCES "Prices.java",
        "public class Prices {\n  static int known = -1;\n"
        "  static int usual() { if (known < 0) { known = Fee.of(3, 4); } return known; }\n}\n");
    scratch_write(&s, TESTS "OtherTest.java",
                  "public class OtherTest { @org.junit.Test public void runs() {} }");
    return s;
}

TEST(a_slip_is_undone_before_the_suite_runs_and_only_affected_tests_run_again) {
    Scratch s = open_green();
    GIT(&s, "init", "-q");
    commit_all(&s);
    assert_status(RUN(&s, "localize"), 3);
    scratch_replace(&s, SOURCES "Fee.java", "base + extra", "base * extra");
    Run run = RUN(&s, "repair");
    assert_status(run, 0);
    assert_contains(run.err, "statements (updated)");
    const char *fix = strstr(run.err, "+        return base + extra;");
    assert_non_null(fix);
    assert_contains(fix, "2 failing, 1 passing (1 not affected, and not run)");
    assert_contains(best_patch(&s), "+        return base + extra;");

    run = RUN(&s, "localize");
    assert_contains(run.err, "2 failing, 1 passing; ");
    scratch_close(&s);
}

/* Only the first of the two covers the method, though the second uses its result. */
TEST(a_test_that_an_edit_affects_through_a_cache_is_found_by_the_build) {
    Scratch s = open_green();
    scratch_write(
        &s, TESTS "FirstTest.java",
        "public class FirstTest { @org.junit.Test public void runs() { Prices.usual(); } }");
    scratch_write(&s, TESTS "SecondTest.java",
                  "public class SecondTest { @org.junit.Test public void runs() { assert "
                  "Prices.usual() == 7; } }");
    assert_status(RUN(&s, "localize"), 3);
    scratch_replace(&s, SOURCES "Fee.java", "base + extra", "base - extra");
    Run run = RUN(&s, "repair");
    assert_status(run, 0);
    assert_contains(run.err, "so all tests run again");
    assert_string_equal(report_at(&s, "tests.failing.#"), "2");
    assert_contains(best_patch(&s), "+        return base + extra;");
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slip_is_undone_before_the_suite_runs_and_only_affected_tests_run_again),
        cmocka_unit_test(a_test_that_an_edit_affects_through_a_cache_is_found_by_the_build),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Tests that connect to an outside host, in network namespaces of this program's own. */
#include "e2e/harness.h"
#include "support/network.h"

#define SERVICE OUTSIDE_ADDRESS ":" OUTSIDE_PORT
#define TESTS "project/src/test/java/FeeTest.java"

TEST(a_passing_test_that_needs_a_service_is_left_out_and_every_report_says_so) {
    TestNetwork *network = test_network_enter();
    Scratch s = open_case("outside-host");
    Run run = RUN(&s, "repair", "--max-attempts", "300");
    assert_status(run, 0);
    assert_contains(best_patch(&s), "+        return base + extra;");
    assert_int_equal(test_network_connections(network), 1); /* the first run */
    const char *reports[] = {"json", "html", "md", "sarif"};
    for (size_t i = 0; i < COUNT_OF(reports); i++) {
        assert_contains(
            scratch_read(&s, arena_format(&s.arena, "project/.deeprepair/report.%s", reports[i])),
            "for want of a service");
    }
    assert_contains(run.err, "FeeTest::asksTheBank, which needs " SERVICE);

    run = RUN(&s, "localize", "--no-network");
    assert_contains(run.err, "2 failing, 0 passing, 1 set aside");
    assert_contains(run.err, "asksTheBank, which needs a host that cannot be reached");
    assert_int_equal(test_network_connections(network), 1);
    scratch_close(&s);
    test_network_close(network);
}

TEST(a_test_that_passes_without_its_service_is_kept_but_not_one_that_shares_a_connection) {
    TestNetwork *network = test_network_enter();
    Scratch s = open_case("outside-host");
    scratch_write(&s, "project/src/test/java/BankTest.java",
                  "public class BankTest { static java.net.Socket pool;\n"
                  "  @org.junit.Test public void greets() { try { pool = new "
                  "java.net.Socket(\"" OUTSIDE_ADDRESS "\", " OUTSIDE_PORT
                  "); } catch (Exception none) {} } }");
    scratch_replace(&s, TESTS, "new java.net.Socket(\"192.0.2.2\", 8080)", "BankTest.pool");
    Run run = RUN(&s, "localize", "--json");
    assert_contains(run.err, "2 failing, 1 passing, 1 set aside");
    assert_contains(json_at(&s, run.out, "tests.set_aside"), "asksTheBank");
    scratch_close(&s);
    test_network_close(network);
}

TEST(a_failing_test_that_needs_a_service_stops_the_run_until_it_is_allowed) {
    TestNetwork *network = test_network_enter();
    Scratch s = open_case("outside-host");
    scratch_replace(&s, TESTS, "\"192.0.2.2\"", "\"" OUTSIDE_NAME "\"");
    scratch_replace(&s, TESTS, "== 'h';", "== 'h' && new Fee().of(1, 1) == 2;");
    Run run = RUN(&s, "repair");
    assert_status(run, 2);
    assert_contains(run.err, "--allow-connect " OUTSIDE_NAME ":" OUTSIDE_PORT);
    assert_int_equal(test_network_connections(network), 2); /* the first run, and once by itself */
    assert_status(RUN(&s, "localize"), 0);
    assert_status(RUN(&s, "repair", "--allow-connect", "8080"), 2);

    assert_status(RUN(&s, "repair", "--allow-connect", (OUTSIDE_NAME ":" OUTSIDE_PORT)), 0);
    assert_contains(best_patch(&s), "+        return base + extra;");
    assert_string_equal(report_at(&s, "tests.failing.#"), "3");
    scratch_close(&s);
    test_network_close(network);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_passing_test_that_needs_a_service_is_left_out_and_every_report_says_so),
        cmocka_unit_test(
            a_test_that_passes_without_its_service_is_kept_but_not_one_that_shares_a_connection),
        cmocka_unit_test(a_failing_test_that_needs_a_service_stops_the_run_until_it_is_allowed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

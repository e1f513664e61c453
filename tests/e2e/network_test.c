/* Tests that connect to an outside host, in network namespaces of this program's own. */
#include "e2e/harness.h"
#include "support/network.h"

TEST(outside_hosts_are_spared_the_search) {
    TestNetwork *network = test_network_enter();
    Scratch s = open_case("outside-host");
    Run run = RUN(&s, "repair", "--max-attempts", "300");
    assert_status(run, 0);
    assert_contains(best_patch(&s), "+        return base + extra;");
    assert_contains(run.err,
                    "only confirmation runs the 1 passing test that contacts an outside host, such "
                    "as FeeTest::asksTheBank (" OUTSIDE_ADDRESS ":" OUTSIDE_PORT ")");
    assert_int_equal(test_network_connections(network), 2); /* the first run, and confirmation */

    run = RUN(&s, "localize", "--no-network");
    assert_contains(run.err, "2 failing, 0 passing, 1 set aside");
    assert_contains(run.err, "asksTheBank, which needs a host that cannot be reached");
    run = RUN(&s, "localize", "--no-network", "--failing=FeeTest");
    assert_contains(run.err, "3 failing, 0 passing");
    assert_contains(run.err,
                    "FeeTest::asksTheBank is to be repaired, and contacts an outside host");
    assert_contains(run.err, "--no-network refuses that");
    assert_int_equal(test_network_connections(network), 2);

    scratch_replace(&s, "project/src/test/java/FeeTest.java", "== 'h'", "== 'x'");
    assert_contains(RUN(&s, "localize").err, "the search will repeat that for each candidate");
    scratch_close(&s);
    test_network_close(network);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(outside_hosts_are_spared_the_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

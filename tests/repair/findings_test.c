#include "repair/findings.h"
#include "support/test.h"

TEST(each_count_holds_the_later_ones) {
    Findings findings = {.verdicts = {[VERDICT_BROKEN] = 1000,
                                      [VERDICT_UNREACHED] = 100,
                                      [VERDICT_FAILS] = 20,
                                      [VERDICT_PASSES] = 3,
                                      [VERDICT_CONFIRMED] = 1}};
    findings_count(&findings, 5000);
    assert_memory_equal(&findings.counts, (&(Counts){5000, 1124, 124, 24, 1}), sizeof(Counts));
}

TEST(the_partial_repair_is_the_first_that_repairs_the_most) {
    Findings findings = {0};
    uint32_t tests[] = {4, 5, 6};
    findings_offer_partial(&findings, &(Candidate){.identity = 1}, &(Indices){tests, 1, 0});
    findings_offer_partial(&findings, &(Candidate){.identity = 2}, &(Indices){tests + 1, 2, 0});
    findings_offer_partial(&findings, &(Candidate){.identity = 3}, &(Indices){tests, 2, 0});
    assert_int_equal(findings.partial.identity, 2);
    assert_int_equal(findings.repaired.count, 2);
    assert_memory_equal(findings.repaired.items, tests + 1, 2 * sizeof(uint32_t));
    findings_free(&findings);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_count_holds_the_later_ones),
        cmocka_unit_test(the_partial_repair_is_the_first_that_repairs_the_most),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

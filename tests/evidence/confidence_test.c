#include "evidence/confidence.h"
#include "support/test.h"

TEST(rivals_that_behave_differently_share_the_confidence) {
    const RivalConfidence rivals[] = {{7, 0.3F}, {8, 0.8F}, {7, 0.9F}, {8, 0.5F}};
    float divisor = confidence_divisor(rivals, COUNT_OF(rivals));
    assert_float_equal(divisor, 1.7, 1e-6);
    assert_int_equal(trust_of(0.9F / divisor), TRUST_POSSIBLE);
}

TEST(rivals_that_behave_alike_keep_their_confidence) {
    const RivalConfidence rivals[] = {{7, 0.9F}, {7, 0.8F}, {7, 0.7F}};
    assert_float_equal(confidence_divisor(rivals, COUNT_OF(rivals)), 1, 1e-6);
}

TEST(weak_rivals_are_not_raised) {
    const RivalConfidence rivals[] = {{7, 0.2F}, {8, 0.1F}};
    assert_float_equal(confidence_divisor(rivals, COUNT_OF(rivals)), 1, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rivals_that_behave_differently_share_the_confidence),
        cmocka_unit_test(rivals_that_behave_alike_keep_their_confidence),
        cmocka_unit_test(weak_rivals_are_not_raised),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "repair/retries.h"
#include "support/test.h"

static Retries with_hung(uint32_t count) {
    Retries retries = {0};
    for (uint32_t i = 0; i < count; i++) {
        retries_add(&retries, &(Candidate){.identity = i, .effort = 5});
    }
    return retries;
}

static void assert_taken(Candidates taken, uint64_t first, uint32_t count) {
    assert_int_equal(taken.count, count);
    for (uint32_t i = 0; i < taken.count; i++) {
        assert_int_equal(taken.items[i].identity, first + i);
        assert_int_equal(taken.items[i].effort, 0);
    }
    array_free(&taken);
}

TEST(a_few_are_due_at_once_and_one_more_for_each_thousand_attempts) {
    Retries retries = with_hung(20);
    assert_taken(retries_take_due(&retries, 0), 0, 8);
    assert_taken(retries_take_due(&retries, 999), 0, 0);
    assert_taken(retries_take_due(&retries, 2000), 8, 2);
    assert_true(retries_are_pending(&retries));
    assert_taken(retries_take_all(&retries), 10, 10);
    assert_false(retries_are_pending(&retries));
    retries_free(&retries);
}

TEST(only_the_first_are_kept) {
    Retries retries = with_hung(MOST_RETRIES + 50);
    assert_taken(retries_take_all(&retries), 0, MOST_RETRIES);
    retries_free(&retries);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_few_are_due_at_once_and_one_more_for_each_thousand_attempts),
        cmocka_unit_test(only_the_first_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

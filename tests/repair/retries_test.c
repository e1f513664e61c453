#include "repair/retries.h"
#include "support/test.h"

static void add(Retries *retries, uint64_t first, uint32_t count, bool is_promising,
                Budget exceeded) {
    for (uint32_t i = 0; i < count; i++) {
        retries_add(retries, &(Candidate){.identity = first + i, .effort = 5},
                    (ValidationResult){VERDICT_HANGS, .fixed = is_promising ? FAILS_LATER : 0},
                    exceeded);
    }
}

static void assert_taken(Candidates taken, uint64_t first, uint32_t count) {
    assert_int_equal(taken.count, count);
    for (uint32_t i = 0; i < taken.count; i++) {
        assert_int_equal(taken.items[i].identity, first + i);
        assert_int_equal(taken.items[i].effort, 0);
    }
    array_free(&taken);
}

TEST(a_few_are_due_at_once_and_more_with_the_attempts) {
    Retries retries = {0};
    add(&retries, 0, 20, false, BUDGET_USUAL);
    assert_taken(retries_take_due(&retries, BUDGET_WIDER, 0), 0, 8);
    assert_taken(retries_take_due(&retries, BUDGET_WIDER, 1999), 0, 0);
    assert_taken(retries_take_due(&retries, BUDGET_WIDER, 4000), 8, 2);
    assert_true(retries_are_pending(&retries));
    assert_taken(retries_take_rest(&retries, BUDGET_FULL, 200), 10, 10);
    assert_false(retries_are_pending(&retries));
    retries_free(&retries);
}

TEST(a_promising_candidate_does_not_wait_behind_the_others) {
    Retries retries = {0};
    add(&retries, 0, 250, false, BUDGET_USUAL);
    assert_taken(retries_take_due(&retries, BUDGET_WIDER, 0), 0, 8);
    add(&retries, 1000, 1, true, BUDGET_USUAL);
    assert_taken(retries_take_due(&retries, BUDGET_WIDER, 0), 1000, 1);
    assert_taken(retries_take_rest(&retries, BUDGET_FULL, UINT32_MAX), 8, 242);
    retries_free(&retries);
}

TEST(only_the_promising_get_the_full_budget_before_the_end) {
    Retries retries = {0};
    add(&retries, 0, 2, false, BUDGET_WIDER);
    add(&retries, 2, 6, true, BUDGET_WIDER);
    assert_taken(retries_take_due(&retries, BUDGET_WIDER, 0), 0, 0);
    assert_taken(retries_take_due(&retries, BUDGET_FULL, 0), 2, 4);
    assert_taken(retries_take_rest(&retries, BUDGET_FULL, 2), 0, 2);
    add(&retries, 2, 1, true, BUDGET_FULL);
    assert_taken(retries_take_rest(&retries, BUDGET_FULL, 2), 6, 2);
    assert_taken(retries_take_rest(&retries, BUDGET_UNLIMITED, 2), 2, 1);
    retries_free(&retries);
}

TEST(where_tests_are_endless_the_full_budget_waits_for_many_attempts) {
    Retries retries = {.has_endless_tests = true};
    add(&retries, 0, 3, true, BUDGET_WIDER);
    assert_taken(retries_take_due(&retries, BUDGET_FULL, 9999), 0, 0);
    assert_taken(retries_take_due(&retries, BUDGET_FULL, 10000), 0, 1);
    retries_free(&retries);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_few_are_due_at_once_and_more_with_the_attempts),
        cmocka_unit_test(a_promising_candidate_does_not_wait_behind_the_others),
        cmocka_unit_test(only_the_promising_get_the_full_budget_before_the_end),
        cmocka_unit_test(where_tests_are_endless_the_full_budget_waits_for_many_attempts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

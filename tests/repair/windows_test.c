/* Windows, on a real search. */
#include <math.h>

#include "repair/repair_loop.h"
#include "repair/windows.h"
#include "support/subject.h"
#include "support/test.h"

static int open_subject(void **state) {
    Subject *subject = *state = subject_open("tests/validate/awkward.txt");
    Error error;
    assert_ok(session_localize(&subject->session, &error) &&
                  session_learn(&subject->session, &error),
              &error);
    subject_suspect(subject, "Awkward");
    return 0;
}

static Windows open_windows(const Subject *subject, uint64_t attempts, uint64_t candidates) {
    return (Windows){.search = subject_search(subject, loop_options().search),
                     .most_attempts = attempts,
                     .most_candidates = candidates};
}

static void close_windows(Windows *windows) {
    search_free(windows->search);
    windows_free(windows);
}

TEST(windows_double_until_the_budget_of_candidates_is_spent) {
    Windows windows = open_windows(*state, UINT64_MAX, 1000);
    const uint32_t sizes[] = {256, 512, 232};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        assert_true(windows_have_more(&windows));
        windows_advance(&windows, INFINITY, INFINITY);
        assert_int_equal(windows.current.count, sizes[i]);
    }
    assert_false(windows_have_more(&windows));
    close_windows(&windows);
}

TEST(a_window_ends_at_the_budget_of_attempts) {
    Windows windows = open_windows(*state, 40, UINT64_MAX);
    windows_advance(&windows, INFINITY, INFINITY);
    assert_int_equal(search_attempts(windows.search), 40);
    assert_false(windows_have_more(&windows));
    close_windows(&windows);
}

TEST(a_window_ends_at_the_cost_limit_or_the_deadline) {
    Windows windows = open_windows(*state, UINT64_MAX, UINT64_MAX);
    windows_advance(&windows, INFINITY, 0);
    assert_int_equal(windows.current.count, 1);
    windows_advance(&windows, 0, INFINITY);
    assert_int_equal(windows.current.count, 0);
    close_windows(&windows);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(windows_double_until_the_budget_of_candidates_is_spent),
        cmocka_unit_test(a_window_ends_at_the_budget_of_attempts),
        cmocka_unit_test(a_window_ends_at_the_cost_limit_or_the_deadline),
    };
    return cmocka_run_group_tests(tests, open_subject, subject_teardown);
}

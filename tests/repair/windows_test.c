/* Windows and follow-ups, on a real search. */
#include <math.h>

#include "repair/follow_ups.h"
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

typedef struct {
    Search *search;
    Indices sizes; /* of each follow-up's patch */
    bool ok;
} FollowUps;

/* Every union passes, so that the search goes on to try its parts. */
static bool pass_unions(void *context, const Candidates *round) {
    FollowUps *seen = context;
    array_each(candidate, round) {
        array_push(&seen->sizes, candidate->patch.count);
        Verdict verdict = candidate->patch.count > 1 ? VERDICT_PASSES : VERDICT_FAILS;
        follow_ups_note(seen->search, candidate, (ValidationResult){verdict, 0});
    }
    return seen->ok;
}

TEST(follow_ups_lead_to_more_until_there_are_none_or_validation_fails) {
    const Subject *subject = *state;
    uint32_t last = subject->model->statements.count - 1;
    Edit edits[] = {{.point = 0, .op = INSERT_BEFORE, .text = text_of("a();")},
                    {.point = last, .op = INSERT_BEFORE, .text = text_of("b();")}};
    for (int ok = 0; ok < 2; ok++) {
        FollowUps seen = {.search = subject_search(subject, loop_options().search), .ok = ok};
        for (uint32_t i = 0; i < 2; i++) {
            follow_ups_note(seen.search, &(Candidate){.patch = {&edits[i], 1}},
                            (ValidationResult){VERDICT_PARTIAL, fixed_test_bit(i, 2)});
        }
        assert_int_equal(follow_ups_run(seen.search, pass_unions, &seen), ok);
        assert_int_equal(seen.sizes.count, ok ? 3 : 1);
        assert_memory_equal(seen.sizes.items, ((uint32_t[]){2, 1, 1}),
                            seen.sizes.count * sizeof(uint32_t));
        array_free(&seen.sizes);
        search_free(seen.search);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(windows_double_until_the_budget_of_candidates_is_spent),
        cmocka_unit_test(a_window_ends_at_the_budget_of_attempts),
        cmocka_unit_test(a_window_ends_at_the_cost_limit_or_the_deadline),
        cmocka_unit_test(follow_ups_lead_to_more_until_there_are_none_or_validation_fails),
    };
    return cmocka_run_group_tests(tests, open_subject, subject_teardown);
}

#include "support/scratch.h"
#include "support/test.h"
#include "validate/failing_tests.h"

enum { TESTS = 3 };

typedef struct {
    TestResult result; /* of every test */
    uint32_t runs;
} Answers;

static bool answer(void *context, Rerun *rerun, Error *error) {
    (void)error;
    Answers *answers = context;
    for (uint32_t i = 0; i < rerun->count; i++) {
        rerun->results[i] = answers->result;
        answers->runs++;
    }
    return true;
}

/* How many of the failing tests are run with a candidate that passes none of them. */
static uint32_t count_runs(Outcome without_patch, bool is_timed_out) {
    Arena arena = {0};
    Spectrum spectrum = {0};
    array_push(&spectrum.classes, ((TestClass){.name = "LoopTest"}));
    array_push(&spectrum.initialized, 0); /* so that every test reaches the edit */
    for (uint32_t i = 0; i < TESTS; i++) {
        Text name = text_of(arena_format(&arena, "LoopTest::test%u", i));
        uint32_t test = spectrum_add(&spectrum, 0, name, name);
        spectrum.tests.items[test].outcome = without_patch;
        spectrum.tests.items[test].role = ROLE_FAILING;
    }
    TestSchedule schedule;
    Model model = {0};
    test_schedule_open(&schedule, &model, &spectrum, 20);
    Answers answers = {{.ran = true, .outcome = OUTCOME_FAILED, .is_timed_out = is_timed_out}, 0};
    Edit edit = {.op = REMOVE};
    FailingTestsRun run = {&schedule, {&edit, 1}, true, answer, &answers};
    ValidationResult result;
    Error error;
    assert_ok(failing_tests_judge(&run, &result, &error), &error);
    assert_int_equal(result.verdict, VERDICT_FAILS);
    test_schedule_close(&schedule);
    spectrum_free(&spectrum);
    arena_free(&arena);
    return answers.runs;
}

TEST(a_candidate_waits_for_only_one_time_out_of_endless_tests) {
    assert_int_equal(count_runs(OUTCOME_HUNG, true), 1);
    assert_int_equal(count_runs(OUTCOME_HUNG, false), TESTS);
    assert_int_equal(count_runs(OUTCOME_FAILED, true), TESTS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_candidate_waits_for_only_one_time_out_of_endless_tests),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

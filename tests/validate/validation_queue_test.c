#include "support/scratch.h"
#include "support/test.h"
#include "validate/validation_queue.h"

/* What a queue takes from a journal that holds this answer to this question. */
static Verdict recalled(Verdict stored, uint32_t question, uint32_t failing_tests) {
    Scratch scratch = scratch_open();
    Progress progress = {0};
    Error error;
    Journal *journal =
        journal_open(scratch_path(&scratch, "verdicts"), 1, false, &progress, &error);
    assert_ok(journal != NULL, &error);
    Candidate candidate = {.identity = 7};
    assert_ok(journal_record(journal, journal_key(candidate.identity, question),
                             (ValidationResult){stored, 0}, &error),
              &error);
    journal_close(journal);
    journal = journal_open(scratch_path(&scratch, "verdicts"), 1, true, &progress, &error);
    assert_ok(journal != NULL, &error);
    ValidationResult result = {0};
    ValidationQueue queue = {.candidates = &candidate,
                             .results = &result,
                             .count = 1,
                             .enough = 1,
                             .options = {.wants_fixed_tests = question & ASKED_FOR_FIXED_TESTS}};
    validation_queue_open(&queue, journal, failing_tests, &progress, &error);
    assert_true(validation_queue_close(&queue));
    journal_close(journal);
    scratch_close(&scratch);
    return result.verdict;
}

TEST(an_answer_to_an_older_question_is_taken_only_where_it_still_holds) {
    uint32_t oldest = ASKED_FOR_FIXED_TESTS;
    uint32_t older = oldest | ASKED_OF_EACH_CAUSE;
    assert_int_equal(recalled(VERDICT_PARTIAL, older | ASKED_OF_UNREACHED_TESTS, 2),
                     VERDICT_PARTIAL);
    assert_int_equal(recalled(VERDICT_PARTIAL, older, 2), VERDICT_NONE);
    assert_int_equal(recalled(VERDICT_PARTIAL, oldest, 2), VERDICT_NONE);
    assert_int_equal(recalled(VERDICT_FAILS, older, FIXED_GROUPS), VERDICT_FAILS);
    assert_int_equal(recalled(VERDICT_FAILS, older, FIXED_GROUPS + 1), VERDICT_NONE);
    assert_int_equal(recalled(VERDICT_FAILS, oldest, OLD_TESTS_TRIED), VERDICT_FAILS);
    assert_int_equal(recalled(VERDICT_FAILS, oldest, OLD_TESTS_TRIED + 1), VERDICT_NONE);
    assert_int_equal(recalled(VERDICT_UNREACHED, oldest, 2), VERDICT_UNREACHED);
    assert_int_equal(recalled(VERDICT_UNREACHED, 0, 1), VERDICT_UNREACHED);
    assert_int_equal(recalled(VERDICT_UNREACHED, 0, 2), VERDICT_NONE);
    assert_int_equal(recalled(VERDICT_FAILS, 0, 100), VERDICT_FAILS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_answer_to_an_older_question_is_taken_only_where_it_still_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

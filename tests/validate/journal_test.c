#include <stdio.h>
#include <unistd.h>

#include "support/scratch.h"
#include "support/test.h"
#include "validate/journal.h"

static Journal *open_journal(Scratch *scratch, uint64_t fingerprint, bool resumes) {
    Error error;
    Journal *journal =
        journal_open(scratch_path(scratch, "verdicts"), fingerprint, resumes, NULL, &error);
    assert_ok(journal != NULL, &error);
    return journal;
}

static Scratch with_two_verdicts(void) {
    Scratch scratch = scratch_open();
    Journal *journal = open_journal(&scratch, 7, false);
    Error error;
    assert_ok(
        journal_record(journal, 100, (ValidationResult){VERDICT_PASSES, .fixed = 100}, &error) &&
            journal_record(journal, 100, (ValidationResult){VERDICT_CONFIRMED, .fixed = 100},
                           &error) &&
            journal_record(journal, 200, (ValidationResult){VERDICT_BROKEN, .fixed = 100}, &error),
        &error);
    journal_close(journal);
    return scratch;
}

static void assert_recalls(Scratch *scratch, uint64_t fingerprint, bool resumes, Verdict first,
                           Verdict second) {
    Journal *journal = open_journal(scratch, fingerprint, resumes);
    assert_int_equal(journal_recall(journal, 100).verdict, first);
    assert_int_equal(journal_recall(journal, 100).fixed, first == VERDICT_NONE ? 0 : 100);
    assert_int_equal(journal_recall(journal, 200).verdict, second);
    journal_close(journal);
    scratch_close(scratch);
}

TEST(the_latest_verdict_is_recalled) {
    Scratch scratch = with_two_verdicts();
    assert_recalls(&scratch, 7, true, VERDICT_CONFIRMED, VERDICT_BROKEN);
}

TEST(a_torn_record_costs_only_itself) {
    Scratch scratch = with_two_verdicts();
    assert_int_equal(truncate(scratch_path(&scratch, "verdicts"), 28 + 3 * 16 - 1), 0);
    assert_recalls(&scratch, 7, true, VERDICT_CONFIRMED, VERDICT_NONE);
}

TEST(verdicts_on_other_code_are_not_used) {
    Scratch scratch = with_two_verdicts();
    assert_recalls(&scratch, 8, true, VERDICT_NONE, VERDICT_NONE);
}

TEST(nothing_is_recalled_unless_asked) {
    Scratch scratch = with_two_verdicts();
    assert_recalls(&scratch, 7, false, VERDICT_NONE, VERDICT_NONE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_latest_verdict_is_recalled),
        cmocka_unit_test(a_torn_record_costs_only_itself),
        cmocka_unit_test(verdicts_on_other_code_are_not_used),
        cmocka_unit_test(nothing_is_recalled_unless_asked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

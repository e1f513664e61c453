/* Properties of seeded, generated edits in awkward code. */
#include "base/clock.h"
#include "base/process.h"
#include "base/random.h"
#include "java/rewriting/splice.h"
#include "repair/repair.h"
#include "report/diff.h"
#include "support/subject.h"
#include "support/test.h"

enum { EACH = 1500, COMPARED = 500, APPLIED = 200 };

typedef struct {
    Subject *subject;
    Candidates candidates;
} Fixture;

static int open_fixture(void **state) {
    Fixture *fixture = memory_zeroed(1, sizeof(Fixture));
    Subject *subject = fixture->subject = subject_open("tests/validate/awkward.txt");
    Error error;
    assert_ok(session_localize(&subject->session, &error) &&
                  session_learn(&subject->session, &error),
              &error);
    subject_suspect(subject, "Awkward");
    /* auto's own edits, and then the paper's, which are more often absurd. */
    for (Strategy strategy = STRATEGY_AUTO; strategy >= STRATEGY_TE; strategy--) {
        Search *search = subject_search(subject, (SearchSettings){strategy, SCOPES, 1, 0, false});
        uint32_t most = fixture->candidates.count + EACH;
        for (Candidate candidate;
             fixture->candidates.count < most &&
             search_next(search, UINT64_MAX, &subject->scratch.arena, &candidate);) {
            array_push(&fixture->candidates, candidate);
        }
        search_free(search);
    }
    assert_true(fixture->candidates.count > COMPARED);
    *state = fixture;
    return 0;
}

static int close_fixture(void **state) {
    Fixture *fixture = *state;
    subject_close(fixture->subject);
    array_free(&fixture->candidates);
    free(fixture);
    return 0;
}

TEST(a_batch_rejects_just_the_edits_that_javac_rejects_alone) {
    Fixture *fixture = *state;
    Subject *subject = fixture->subject;
    uint32_t count = fixture->candidates.count;
    ValidationResult *results =
        arena_alloc(&subject->scratch.arena, count, sizeof(ValidationResult));
    Validator validator = session_validator(&subject->session, VALIDATE_FAST, NULL);
    validator_open(&validator);
    ValidationQueue queue = {.candidates = fixture->candidates.items,
                             .results = results,
                             .count = count,
                             .enough = UINT32_MAX,
                             .options = {.deadline = clock_now() + 500}};
    Error error;
    assert_ok(validator_judge(&validator, &queue, &error), &error);
    validator_close(&validator);
    uint32_t broken = 0;
    for (uint32_t i = 0; i < COMPARED; i++) {
        uint32_t index = random_permuted(1, i, count);
        Buffer text = {0};
        splice_apply(subject->model, fixture->candidates.items[index].patch, &text);
        if (subject_compiles(subject, 0, buffer_text(&text)) ==
            (results[index].verdict == VERDICT_BROKEN)) {
            fail_msg("the batch's verdict is %d on:\n%s", results[index].verdict, text.data);
        }
        broken += results[index].verdict == VERDICT_BROKEN;
        buffer_free(&text);
    }
    assert_in_range(broken, COMPARED / 20, COMPARED - COMPARED / 10);
}

TEST(a_diff_applies_and_gives_the_validated_text) {
    Fixture *fixture = *state;
    Scratch *scratch = &fixture->subject->scratch;
    const Model *model = fixture->subject->model;
    const char *file = arena_format(&scratch->arena, "applied/%s", model->sources.items[0].path);
    const char *words[] = {"git", "apply", "../edit.diff"};
    Command git = {.arguments = {words, COUNT_OF(words), 0},
                   .folder = scratch_path(scratch, "applied")};
    for (uint32_t i = 0; i < APPLIED; i++) {
        Patch patch =
            fixture->candidates.items[random_permuted(2, i, fixture->candidates.count)].patch;
        Buffer diff = {0};
        Buffer text = {0};
        diff_of_patch(model, patch, DIFF_FILE_BYTES, &diff);
        splice_apply(model, patch, &text);
        scratch_write(scratch, "edit.diff", diff.data);
        scratch_write(scratch, file, model->sources.items[0].text.data);
        Exit exit;
        Error error;
        assert_ok(process_run(&git, 60, &exit, &error), &error);
        assert_int_equal(exit.status, 0);
        assert_string_equal(scratch_read(scratch, file), text.data);
        buffer_free(&exit.output);
        buffer_free(&text);
        buffer_free(&diff);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_batch_rejects_just_the_edits_that_javac_rejects_alone),
        cmocka_unit_test(a_diff_applies_and_gives_the_validated_text),
    };
    return cmocka_run_group_tests(tests, open_fixture, close_fixture);
}

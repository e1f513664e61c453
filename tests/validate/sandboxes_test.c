/* What candidates may share, and what they may not. */
#include <math.h>
#include <string.h>

#include "base/clock.h"
#include "repair/repair.h"
#include "support/subject.h"
#include "support/test.h"

enum { WRONG = 30 };

typedef struct {
    Subject *subject;
    Candidates candidates;
    ValidationResult results[WRONG + 4];
    Costs costs;
} Trial;

/* The JVM checks the bytecode that we write. */
static Trial trial_open(const char *test_class) {
    static const char *verify[] = {"-Xverify:all"};
    Trial trial = {.subject = subject_open("tests/validate/sandboxes.txt")};
    SessionOptions *options = &trial.subject->session.options;
    const char **failing = arena_alloc(&trial.subject->scratch.arena, 1, sizeof(char *));
    *failing = test_class;
    options->tests.failing = (Strings){failing, 1, 1};
    options->workspaces.jvm_arguments = (Strings){verify, 1, 1};
    options->jobs = 1;
    Error error;
    assert_ok(session_localize(&trial.subject->session, &error), &error);
    return trial;
}

static void add_rewrite(Trial *trial, const char *statement, const char *from, const char *to) {
    Arena *arena = &trial->subject->scratch.arena;
    const Model *model = trial->subject->model;
    uint32_t point = subject_statement(trial->subject, statement);
    const char *text = arena_string(arena, model_statement_text(model, point));
    uint32_t start =
        model->statements.items[point].span.start + (uint32_t)(strstr(text, from) - text);
    Edit *edit = arena_alloc(arena, 1, sizeof(Edit));
    *edit = (Edit){.point = point,
                   .op = REWRITE,
                   .span = {start, start + (uint32_t)strlen(from)},
                   .ingredient = point,
                   .text = text_of(to),
                   .is_composed = true};
    array_push(&trial->candidates,
               (Candidate){.patch = {edit, 1}, .identity = trial->candidates.count});
}

static void add_wrong(Trial *trial, const char *statement, const char *from) {
    for (int i = 0; i < WRONG; i++) {
        add_rewrite(trial, statement, from,
                    arena_format(&trial->subject->scratch.arena, "+ %d", 10 + i));
    }
}

static void judge(Trial *trial, double deadline) {
    Validator validator = session_validator(&trial->subject->session, VALIDATE_FAST, NULL);
    validator_open(&validator);
    ValidationQueue queue = {.candidates = trial->candidates.items,
                             .results = trial->results,
                             .count = trial->candidates.count,
                             .enough = UINT32_MAX,
                             .options = {deadline, BUDGET_USUAL, .wants_fixed_tests = true}};
    Error error;
    assert_ok(validator_judge(&validator, &queue, &error), &error);
    trial->costs = validator_costs(&validator);
    validator_close(&validator);
}

static void assert_fix_follows_failures(const Trial *trial) {
    for (int i = 0; i < WRONG; i++) {
        assert_int_equal(trial->results[i].verdict, VERDICT_FAILS);
    }
    assert_int_equal(trial->results[WRONG].verdict, VERDICT_PASSES);
}

static void trial_close(Trial *trial) {
    array_free(&trial->candidates);
    subject_close(trial->subject);
}

TEST(static_state_is_restored_in_one_sandbox) {
    Trial trial = trial_open("LedgerTest");
    add_wrong(&trial, "int booked", "- 1");
    add_rewrite(&trial, "int booked", "amount - 1", "amount");
    judge(&trial, INFINITY);
    assert_fix_follows_failures(&trial);
    assert_in_range(trial.costs.of[COST_NEW_SANDBOXES].count, 1, 4);
    trial_close(&trial);
}

TEST(a_class_that_keeps_a_part_of_that_state_is_not_initialized_early) {
    Trial trial = trial_open("ClosingTest");
    add_wrong(&trial, "int booked", "- 1");
    add_rewrite(&trial, "int booked", "amount - 1", "amount");
    judge(&trial, INFINITY);
    assert_fix_follows_failures(&trial);
    trial_close(&trial);
}

TEST(the_edits_of_a_constructor_share_a_compilation_and_add_no_constructor) {
    Trial trial = trial_open("ParcelTest");
    add_wrong(&trial, "super(", "+ 1");
    add_rewrite(&trial, "super(", "+ 1", "+ 2");
    add_rewrite(&trial, "super(", "net + 1", "weight");
    judge(&trial, INFINITY);
    assert_fix_follows_failures(&trial);
    assert_int_equal(trial.results[WRONG + 1].verdict, VERDICT_BROKEN);
    assert_in_range(trial.costs.of[COST_COMPILING].count, 1, 4);
    trial_close(&trial);
}

TEST(a_constructor_may_not_come_to_call_itself) {
    Trial trial = trial_open("ParcelTest");
    add_rewrite(&trial, "this(", "0, net", "net");
    add_rewrite(&trial, "this(", "0, net", "0, net + 1");
    judge(&trial, INFINITY);
    assert_int_equal(trial.results[0].verdict, VERDICT_BROKEN);
    assert_int_equal(trial.results[1].verdict, VERDICT_PASSES);
    trial_close(&trial);
}

/* The test's budget is hours, so only the deadline can end it. */
TEST(a_candidate_in_flight_is_broken_off_at_the_deadline) {
    Trial trial = trial_open("LedgerTest");
    array_each(test, &trial.subject->session.spectrum.tests) {
        test->seconds = 10000;
    }
    add_rewrite(&trial, "LOG.add", "account",
                "new java.util.concurrent.CompletableFuture<String>().join()");
    judge(&trial, clock_now() + 3);
    assert_int_equal(trial.results[0].verdict, VERDICT_NONE);
    trial_close(&trial);
}

/* It would take a thousand steps, and then fail as the original does. */
TEST(a_candidate_that_keeps_allocating_in_a_library_is_stopped) {
    Trial trial = trial_open("LedgerTest");
    add_rewrite(&trial, "LOG.add", "account",
                "java.util.stream.IntStream.range(0, 1000).mapToObj(i -> account.repeat(1 << "
                "20)).min(String::compareTo).get().substring(0, 4)");
    judge(&trial, INFINITY);
    assert_int_equal(trial.results[0].verdict, VERDICT_HANGS);
    trial_close(&trial);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(static_state_is_restored_in_one_sandbox),
        cmocka_unit_test(a_class_that_keeps_a_part_of_that_state_is_not_initialized_early),
        cmocka_unit_test(the_edits_of_a_constructor_share_a_compilation_and_add_no_constructor),
        cmocka_unit_test(a_constructor_may_not_come_to_call_itself),
        cmocka_unit_test(a_candidate_in_flight_is_broken_off_at_the_deadline),
        cmocka_unit_test(a_candidate_that_keeps_allocating_in_a_library_is_stopped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* One session, asked many questions. */
#include <string.h>

#include "java/rewriting/change.h"
#include "repair/repair_loop.h"
#include "support/subject.h"
#include "support/test.h"

#define ACCOUNT "project/src/main/java/Account.java"

static Subject *open_bank(void) {
    Subject *subject = subject_open("tests/session/bank.txt");
    Error error;
    assert_ok(session_localize(&subject->session, &error), &error);
    return subject;
}

static uint32_t test_named(const Subject *subject, const char *name) {
    array_each(test, &subject->session.spectrum.tests) {
        if (strcmp(test->name, name) == 0) {
            return (uint32_t)(test - subject->session.spectrum.tests.items);
        }
    }
    fail_msg("there is no test %s", name);
    return NONE;
}

/* An edit of the first source, Account. */
static Candidate replacing(Subject *subject, const char *from, const char *to) {
    const char *text = subject->model->sources.items->text.data;
    uint32_t start = (uint32_t)(strstr(text, from) - text);
    Edit *edit = arena_alloc(&subject->scratch.arena, 1, sizeof(Edit));
    *edit = edit_of_text(0, (Span){start, start + (uint32_t)strlen(from)}, text_of(to));
    return (Candidate){{edit, 1}, .identity = patch_identity(subject->model, (Patch){edit, 1})};
}

static ValidationResult judge(Subject *subject, const Indices *chosen, Candidate candidate) {
    Validator validator = session_validator(&subject->session, VALIDATE_FAST, NULL);
    validator.goal.chosen = chosen;
    validator_open(&validator);
    ValidationOptions options = {.reasons = &subject->scratch.arena};
    ValidationResult result;
    Error error;
    assert_ok(validator_judge_one(&validator, &candidate, options, &result, &error), &error);
    if (result.verdict == VERDICT_PASSES) {
        assert_ok(validator_confirm(&validator, &candidate, options.reasons, &result, &error),
                  &error);
    }
    validator_close(&validator);
    return result;
}

static bool is_warm(const Subject *subject) {
    return runner_is_warm(subject->session.pool.executors->jvms->runner);
}

TEST(each_request_has_its_own_goal_and_a_rejection_has_its_reason) {
    Subject *subject = open_bank();
    uint32_t deposits = test_named(subject, "AccountTest::deposits");
    Indices one = {&deposits, 1, 1};
    Candidate fix = replacing(subject, "balance - amount", "balance + amount");
    assert_int_equal(judge(subject, &one, fix).verdict, VERDICT_CONFIRMED);
    assert_true(is_warm(subject));
    assert_int_equal(spectrum_count(&subject->session.spectrum, ROLE_FAILING), 2);
    assert_string_equal(judge(subject, NULL, fix).reason,
                        "leaves InterestTest::grows failing: it expects 6, and gets 60");
    assert_contains(judge(subject, &one, replacing(subject, "- amount", "- amonut")).reason,
                    "does not compile: src/main/java/Account.java:5: cannot find symbol");

    Indices none = {0};
    assert_int_equal(
        judge(subject, &none, replacing(subject, "min(amount, LIMIT)", "min(LIMIT, amount)"))
            .verdict,
        VERDICT_CONFIRMED);
    assert_string_equal(judge(subject, &none, replacing(subject, "Math.min", "Math.max")).reason,
                        "breaks AccountTest::caps: it expects 100, and gets 500");
    subject_close(subject);
}

TEST(a_cancelled_request_leaves_the_session_fit_for_the_next) {
    Subject *subject = open_bank();
    atomic_bool stop = true;
    Validator validator = session_validator(&subject->session, VALIDATE_FAST, NULL);
    validator.progress = &(Progress){.stop = &stop, .outer = validator.progress};
    validator_open(&validator);
    Candidate fix = replacing(subject, "balance - amount", "balance + amount");
    ValidationResult result;
    Error error;
    assert_false(validator_judge_one(&validator, &fix, (ValidationOptions){0}, &result, &error));
    validator_close(&validator);
    assert_int_equal(judge(subject, NULL, fix).verdict, VERDICT_FAILS);
    subject_close(subject);
}

static void update(Subject *subject, const char *file, const char *from, const char *to) {
    Error error;
    scratch_replace(&subject->scratch, file, from, to);
    assert_ok(session_update(&subject->session, &subject->session.options, &error) &&
                  session_localize(&subject->session, &error),
              &error);
}

TEST(a_session_takes_in_an_edit_and_keeps_its_jvms) {
    Subject *subject = open_bank();
    Session *session = &subject->session;
    assert_int_equal(judge(subject, NULL, replacing(subject, "- amount", "* amount")).verdict,
                     VERDICT_FAILS);
    update(subject, "project/src/main/java/Interest.java", "/ 10;", "/ 100;");
    assert_true(session->program.is_updated && is_warm(subject));
    assert_int_equal(judge(subject, NULL, replacing(subject, "- amount", "+ amount")).verdict,
                     VERDICT_CONFIRMED);

    update(subject, ACCOUNT, "Runnable unused = new Runnable() { public void run() {} };", "");
    assert_true(session->program.is_updated);
    assert_int_equal(strings_find(&session->program.sets->class_names, "Account$1"), NONE);
    const Test *grows = &session->spectrum.tests.items[test_named(subject, "InterestTest::grows")];
    assert_int_equal(grows->covered.count, 1);
    assert_int_equal(*grows->covered.items, subject_statement(subject, "return balance * percent"));

    update(subject, ACCOUNT, "LIMIT = 100", "LIMIT = 200"); /* the test has a copy of it */
    assert_false(session->program.is_updated);
    assert_int_equal(session->spectrum.tests.items[test_named(subject, "AccountTest::caps")].role,
                     ROLE_PASSING);

    assert_true(is_warm(subject));
    scratch_write(&subject->scratch, "project/rates.txt", "3");
    update(subject, ACCOUNT, "LIMIT = 200", "LIMIT = 300");
    assert_false(is_warm(subject));
    subject_close(subject);
}

static uint64_t hash_candidates(Subject *subject) {
    Error error;
    assert_ok(session_learn(&subject->session, &error), &error);
    Search *search = subject_search(subject, loop_options().search);
    uint64_t sum = 0;
    for (Candidate next; search_next(search, UINT64_MAX, &subject->scratch.arena, &next);) {
        sum += next.identity;
    }
    search_free(search);
    return sum;
}

TEST(an_updated_program_gives_the_candidates_of_a_new_one) {
    Subject *updated = open_bank();
    update(updated, ACCOUNT, "return balance - amount;", "int sum = balance - amount; return sum;");
    assert_true(updated->session.program.is_updated);
    uint64_t hash = hash_candidates(updated);
    scratch_write(&updated->scratch, "project/.deeprepair/cache/classes/touched", "");
    Error error;
    assert_ok(session_update(&updated->session, &updated->session.options, &error) &&
                  session_localize(&updated->session, &error),
              &error);
    assert_false(updated->session.program.is_updated || updated->session.program.is_reused);
    assert_true(hash != 0 && hash_candidates(updated) == hash);
    subject_close(updated);
}

typedef struct {
    Candidate candidate;
    uint32_t calls;
} LateSource;

static bool offer_late(void *context, Candidates *candidates) {
    LateSource *source = context;
    if (++source->calls == 2) {
        array_push(candidates, source->candidate);
    }
    return source->calls < 2;
}

TEST(a_candidate_may_come_late_from_another_source) {
    Subject *subject = open_bank();
    update(subject, "project/src/test/java/AccountTest.java", "assertEquals(12,",
           "assertEquals(1234567,");
    uint32_t deposits = test_named(subject, "AccountTest::deposits");
    LateSource source = {replacing(subject, "balance - amount", "1234560 + balance"), 0};
    Validator validator = session_validator(&subject->session, VALIDATE_FAST, NULL);
    validator.goal.chosen = &(Indices){&deposits, 1, 1};
    validator_open(&validator);
    LoopOptions options = loop_options();
    options.search.without = (1U << FAMILIES) - 1;
    options.offer = offer_late;
    options.context = &source;
    Findings findings = {0};
    Error error;
    assert_ok(session_learn(&subject->session, &error) &&
                  repair_loop_run(&subject->session, &validator, &options, &findings, &error),
              &error);
    assert_int_equal(findings.patches.count, 1);
    assert_non_null(array_find(patch, &findings.patches,
                               patch->candidate.identity == source.candidate.identity));
    findings_free(&findings);
    validator_close(&validator);
    subject_close(subject);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_request_has_its_own_goal_and_a_rejection_has_its_reason),
        cmocka_unit_test(a_cancelled_request_leaves_the_session_fit_for_the_next),
        cmocka_unit_test(a_session_takes_in_an_edit_and_keeps_its_jvms),
        cmocka_unit_test(an_updated_program_gives_the_candidates_of_a_new_one),
        cmocka_unit_test(a_candidate_may_come_late_from_another_source),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

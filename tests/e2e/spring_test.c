/* Which candidates share an application context. */
#include <string.h>

#include "base/clock.h"
#include "support/subject.h"
#include "support/test.h"

enum { WRONG = 12 };

static Candidate rewriting(Subject *subject, const char *statement, const char *to) {
    uint32_t point = subject_statement(subject, statement);
    Edit *edit = arena_alloc(&subject->scratch.arena, 1, sizeof(Edit));
    *edit = (Edit){point, REPLACE, .ingredient = point, .text = text_of(to), .is_composed = true};
    return (Candidate){{edit, 1}, .identity = text_hash(text_of(to), 0)};
}

/* Judges wrong candidates and then the fix, and returns how many runs began in a new sandbox. */
static uint64_t count_new_sandboxes(Subject *subject, const char *statement, const char *wrong,
                                    const char *fix) {
    Candidate candidates[WRONG + 1];
    ValidationResult results[WRONG + 1] = {0};
    for (int i = 0; i <= WRONG; i++) {
        candidates[i] = rewriting(
            subject, statement,
            i < WRONG ? arena_format(&subject->scratch.arena, "%s %d;", wrong, 100 + i) : fix);
    }
    Validator validator = session_validator(&subject->session, VALIDATE_FAST, NULL);
    validator.jobs = 1;
    validator_open(&validator);
    ValidationQueue queue = {candidates, results, WRONG + 1, UINT32_MAX,
                             .options = {clock_now() + 500, .budget = BUDGET_FULL}};
    Error error;
    assert_ok(validator_judge(&validator, &queue, &error), &error);
    assert_int_equal(results[WRONG - 1].verdict, VERDICT_FAILS);
    assert_int_equal(results[WRONG].verdict, VERDICT_PASSES);
    uint64_t count = validator_costs(&validator).of[COST_NEW_SANDBOXES].count;
    validator_close(&validator);
    return count;
}

TEST(candidates_share_a_context_until_one_leaves_a_trace) {
    Subject *subject = subject_open("tests/e2e/cases/spring-bean.txt");
    Scratch *s = &subject->scratch;
    scratch_replace(s, "project/src/main/java/demo/Hours.java", "opens - length", "opens + length");
    scratch_write(s, "project/src/main/java/demo/Till.java",
                  "package demo; @org.springframework.stereotype.Component public class Till {\n"
                  "  int tip; int sum(int a, int b) { return a - b + tip; } }");
    scratch_write(
        s, "project/src/test/java/demo/TillTest.java",
        "package demo; @org.springframework.boot.test.context.SpringBootTest class TillTest {\n"
        "  @org.springframework.beans.factory.annotation.Autowired Till till;\n"
        "  @org.junit.jupiter.api.Test void sums() {\n"
        "    org.junit.jupiter.api.Assertions.assertEquals(5, till.sum(3, 2)); } }");
    Error error;
    assert_ok(session_update(&subject->session, &subject->session.options, &error) &&
                  session_localize(&subject->session, &error),
              &error);
    const char *fix = "return a + b + tip;";
    assert_in_range(count_new_sandboxes(subject, "return a - b", "return", fix), 1, WRONG / 2);
    assert_true(count_new_sandboxes(subject, "return a - b", "return tip =", fix) >= WRONG);
    subject_close(subject);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(candidates_share_a_context_until_one_leaves_a_trace),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include <ctype.h>

#include "support/scratch.h"
#include "support/test.h"
#include "validate/failing_tests.h"

typedef struct {
    Verdict verdict;
    FixedTests fixed;
    uint32_t runs;
} Judged;

typedef struct {
    const char *letters;
    uint32_t runs;
} Script;

static bool follow_script(void *context, Rerun *rerun, Error *error) {
    (void)error;
    Script *script = context;
    for (uint32_t i = 0; i < rerun->count; i++) {
        int letter = toupper(script->letters[rerun->tests[i]]);
        rerun->results[i] = (TestResult){.ran = true,
                                         .exception = exception_hash(text_of("")),
                                         .outcome = letter == 'P'   ? OUTCOME_PASSED
                                                    : letter == 'H' ? OUTCOME_HUNG
                                                                    : OUTCOME_FAILED};
        rerun->results[i].is_timed_out = letter == 'T' || letter == 'L';
        rerun->died = letter == 'D' || letter == 'S';
        rerun->results[i].exception += letter == 'D';
        script->runs++;
    }
    return true;
}

/* Each letter is a failing test, which passes, fails or hangs with the candidate. With D its JVM
 * dies, and with S it does so as without the candidate. T and L run into their own time-out. T and
 * E are endless without the candidate. A capital letter covers the edit. */
static Judged judge(const char *letters, uint32_t class_size, Isolation isolation,
                    bool wants_fixed_tests) {
    Arena arena = {0};
    Spectrum spectrum = {0};
    array_push(&spectrum.isolations, isolation);
    for (uint32_t i = 0; letters[i]; i++) {
        if (i % class_size == 0) {
            array_push(&spectrum.classes, ((TestClass){.name = "BeanTest"}));
        }
        Text name = text_of(arena_format(&arena, "BeanTest::test%u", i));
        uint32_t test = spectrum_add(&spectrum, i / class_size, name, name);
        spectrum.tests.items[test].outcome =
            letters[i] == 'T' || letters[i] == 'E' ? OUTCOME_HUNG : OUTCOME_FAILED;
        spectrum.tests.items[test].role = ROLE_FAILING;
        if (isupper(letters[i])) {
            array_push(&spectrum.tests.items[test].covered, 0);
        }
    }
    Model model = {0};
    Goal goal = {&model, &spectrum, .timeout = 20};
    goal_open(&goal);
    Script script = {letters, 0};
    Edit edit = {.op = REMOVE};
    FailingTestsRun run = {
        &goal, {&edit, 1}, {.wants_fixed_tests = wants_fixed_tests}, follow_script, &script};
    ValidationResult result = {.verdict = VERDICT_UNREACHED};
    Error error;
    assert_ok(!failing_tests_reach(&run) || failing_tests_judge(&run, &result, &error), &error);
    goal_close(&goal);
    spectrum_free(&spectrum);
    arena_free(&arena);
    return (Judged){result.verdict, result.fixed, script.runs};
}

/* How many of the failing tests are run with a candidate that passes none of them. */
static uint32_t count_runs(const char *letters) {
    Judged judged = judge(letters, 3, ISOLATION_CLASSES, true);
    assert_int_equal(judged.verdict, VERDICT_FAILS);
    return judged.runs;
}

TEST(a_candidate_waits_for_only_one_time_out_of_endless_tests) {
    assert_int_equal(count_runs("TTT"), 1);
    assert_int_equal(count_runs("EEE"), 3);
    assert_int_equal(count_runs("LLL"), 3);
}

TEST(a_test_may_pass_with_an_edit_that_it_does_not_cover) {
    char letters[101] = {0};
    for (uint32_t count = 2; count < sizeof(letters); count++) {
        for (uint32_t i = 0; i < count; i++) {
            letters[i] = i % 2 == count % 2 ? 'P' : 'p';
        }
        assert_int_equal(judge(letters, count, ISOLATION_CLASSES, true).verdict, VERDICT_PASSES);
        assert_int_equal(judge(letters, count, ISOLATION_CLASSES, false).verdict, VERDICT_PASSES);
    }
}

TEST(tests_that_do_not_cover_an_edit_cost_a_partial_repair_at_most_one_failure) {
    static const struct {
        const char *letters;
        Judged expected;
    } CASES[] = {
        {"Fppp", {VERDICT_FAILS, 0, 1}},   {"PFpp", {VERDICT_PARTIAL, 1, 2}},
        {"Pfff", {VERDICT_PARTIAL, 1, 2}}, {"Ppff", {VERDICT_PARTIAL, 3, 3}},
        {"Phhh", {VERDICT_PARTIAL, 1, 2}}, {"pppp", {VERDICT_UNREACHED, 0, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Judged judged = judge(CASES[i].letters, 4, ISOLATION_CLASSES, true);
        assert_int_equal(judged.verdict, CASES[i].expected.verdict);
        assert_int_equal(judged.fixed, CASES[i].expected.fixed);
        assert_int_equal(judged.runs, CASES[i].expected.runs);
    }
}

TEST(a_candidate_that_ends_the_jvm_meets_no_further_test) {
    assert_int_equal(judge("DDDD", 4, ISOLATION_CLASSES, true).runs, 1);
    assert_int_equal(judge("SSPP", 4, ISOLATION_CLASSES, true).fixed, 1 << 2 | 1 << 3);
}

TEST(a_whole_repair_must_be_covered_in_each_class_that_had_a_sandbox) {
    assert_int_equal(judge("PpPp", 2, ISOLATION_CLASSES, false).verdict, VERDICT_PASSES);
    assert_int_equal(judge("PPpp", 2, ISOLATION_CLASSES, false).verdict, VERDICT_UNREACHED);
    assert_int_equal(judge("PPpp", 2, ISOLATION_PROCESS, false).verdict, VERDICT_PASSES);
    assert_int_equal(judge("pppp", 2, ISOLATION_PROCESS, false).verdict, VERDICT_UNREACHED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_candidate_waits_for_only_one_time_out_of_endless_tests),
        cmocka_unit_test(a_test_may_pass_with_an_edit_that_it_does_not_cover),
        cmocka_unit_test(tests_that_do_not_cover_an_edit_cost_a_partial_repair_at_most_one_failure),
        cmocka_unit_test(a_candidate_that_ends_the_jvm_meets_no_further_test),
        cmocka_unit_test(a_whole_repair_must_be_covered_in_each_class_that_had_a_sandbox),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

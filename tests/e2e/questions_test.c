/* Questions where the tests cannot decide, their answers and their tests. */
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "e2e/harness.h"

#define ROSTER_TEST "project/src/test/java/club/RosterTest.java"

/* Of the first question: "ID=N" for the option with this result. */
static const char *answer_with(Scratch *s, const char *result) {
    for (int i = 0;; i++) {
        const char *own = report_at(s, arena_format(&s->arena, "questions.0.options.%d.result", i));
        assert_string_not_equal(own, "");
        if (strcmp(own, result) == 0) {
            return arena_format(&s->arena, "%s=%d", report_at(s, "questions.0.id"), i + 1);
        }
    }
}

static bool has_option(Scratch *s, const char *result) {
    return strstr(report_at(s, "questions.0.options"), result) != NULL;
}

TEST(either_answer_picks_its_patch_and_the_test_comes_with_it) {
    Scratch s = open_case("roster");
    Run run = RUN(&s, "repair");
    assert_status(run, 0);
    assert_contains(run.out, "What should this call do?");
    assert_contains(report_at(&s, "questions.0.call"), "new Roster().has(");
    assert_contains(scratch_read(&s, "project/.deeprepair/report.html"),
                    "What should this call do?");
    const char *yes = answer_with(&s, "returns true");
    const char *no = answer_with(&s, "returns false");
    assert_status(RUN(&s, "apply", "--with-tests"), 2);
    assert_status(RUN(&s, "repair", "--answer", yes), 0);
    assert_contains(best_patch(&s), "names == null ||");
    assert_status(RUN(&s, "repair", "--answer", no), 0);
    assert_lacks(best_patch(&s), "names == null ||");
    assert_string_equal(report_at(&s, "answers.0.choice.result"), "returns false");
    assert_status(RUN(&s, "repair"), 0); /* it holds without the flag */
    assert_lacks(best_patch(&s), "names == null ||");
    assert_string_not_equal(report_at(&s, "refuted"), "0");
    assert_status(RUN(&s, "apply", "--with-tests"), 0);
    assert_contains(scratch_read(&s, ROSTER_TEST), "        assertFalse(new Roster().has(");
    assert_status(RUN(&s, "repair"), 3);
    assert_string_equal(report_at(&s, "tests.passing"), "2");
    scratch_close(&s);
}

TEST(each_option_s_diff_adds_a_test_that_only_its_result_passes) {
    Scratch s = open_case("roster");
    assert_status(RUN(&s, "repair"), 0);
    assert_true(has_option(&s, "throws NullPointerException"));
    const char *options = report_at(&s, "questions.0.options");
    for (int i = 0; *json_at(&s, options, arena_format(&s.arena, "%d", i)); i++) {
        const char *diff = arena_format(&s.arena, ".deeprepair/%s",
                                        json_at(&s, options, arena_format(&s.arena, "%d.test", i)));
        bool is_of_today =
            strstr(json_at(&s, options, arena_format(&s.arena, "%d.result", i)), "throws");
        assert_status(RUN_PROGRAM(&s, "git", "apply", diff), 0);
        Run run = RUN(&s, "localize", "--json", "--out", "../other");
        assert_string_equal(json_at(&s, run.out, "tests.total"), "2");
        assert_string_equal(json_at(&s, run.out, "tests.passing"), is_of_today ? "1" : "0");
        assert_status(RUN_PROGRAM(&s, "git", "apply", "-R", diff), 0);
    }
    scratch_close(&s);
}

TEST(if_the_answers_refute_all_there_is_no_patch) {
    Scratch s = open_case("roster");
    assert_status(RUN(&s, "repair"), 0);
    const char *none = arena_format(&s.arena, "%s=none", report_at(&s, "questions.0.id"));
    Run run = RUN(&s, "repair", "--answer", "00000=1");
    assert_status(run, 2);
    assert_contains(run.err, "asked no question 00000");
    assert_true(scratch_has(&s, "project/.deeprepair/patches/001.diff"));
    run = RUN(&s, "repair", "--answer", none);
    assert_status(run, 1);
    assert_contains(run.out, "Your answers refute all ");
    assert_string_equal(report_at(&s, "questions"), "[]");
    assert_false(scratch_has(&s, "project/.deeprepair/patches/001.diff"));
    scratch_close(&s);
}

TEST(ask_reads_answers_until_the_input_ends) {
    Scratch s = open_case("roster");
    Run run = RUN_PROGRAM(&s, "sh", "-c", "printf '7\\n2\\n' | \"$0\" repair --ask", DEEPREPAIR);
    assert_status(run, 0);
    assert_contains(run.err, "2. It returns true.");
    assert_string_equal(report_at(&s, "answers.#"), "1");
    assert_contains(best_patch(&s), "names == null ||");
    scratch_close(&s);
}

TEST(a_patch_in_doubt_is_saved_and_ctrl_c_takes_it) {
    Scratch s = open_case("roster");
    const char *steps = "";
    for (int i = 0; i < 300; i++) { /* so that the search is not used up */
        steps = arena_format(&s.arena, "%s        sum += count * %d + size;\n", steps, i);
    }
    scratch_replace(
        &s, "project/src/main/java/club/Roster.java", "    public void open(",
        arena_format(&s.arena,
                     "    public Roster() {\n        int sum = 0, count = 1, size = 2;\n%s    }\n"
                     "    public void open(",
                     steps));
    pid_t child = START(&s, DEEPREPAIR, "repair", "--time-limit", "10m");
    for (int waited = 0; !scratch_has(&s, "project/.deeprepair/report.sarif"); waited++) {
        assert_true(waited < 12000);
        usleep(10000);
    }
    kill(child, SIGINT);
    Run run = run_finish(&s, child);
    assert_status(run, 0);
    assert_contains(run.err, "confirmed but in doubt");
    assert_string_equal(report_at(&s, "stopped"), "interrupted");
    assert_string_not_equal(report_at(&s, "questions"), "[]");
    assert_contains(best_patch(&s), "null");
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(either_answer_picks_its_patch_and_the_test_comes_with_it),
        cmocka_unit_test(each_option_s_diff_adds_a_test_that_only_its_result_passes),
        cmocka_unit_test(if_the_answers_refute_all_there_is_no_patch),
        cmocka_unit_test(ask_reads_answers_until_the_input_ends),
        cmocka_unit_test(a_patch_in_doubt_is_saved_and_ctrl_c_takes_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Inputs that are far larger than usual. */
#include "e2e/harness.h"

TEST(tests_can_read_a_large_folder_that_is_not_copied_but_cannot_change_it) {
    Scratch s = open_case("unused-folder");
    for (int i = 0; i < 2000; i++) {
        scratch_write(&s, arena_format(&s.arena, "project/node_modules/other/%d.js", i), "");
    }
    Run run = RUN(&s, "localize", "--json");
    assert_status(run, 0);
    assert_string_equal(json_at(&s, run.out, "tests.failing.#"), "1");
    assert_string_equal(json_at(&s, run.out, "tests.passing"), "2");
    assert_string_equal(scratch_read(&s, "project/node_modules/fees/least.txt"), "5\n");
    scratch_close(&s);
}

TEST(a_diff_beyond_the_limit_is_refused_even_if_it_never_ends) {
    Scratch s = open_case("temp-folder");
    Run run = RUN_PROGRAM(&s, "sh", "-c", "yes +line | \"$0\" check -", DEEPREPAIR);
    assert_status(run, 2);
    assert_contains(run.err, "the diff on standard input is larger than 4 MB");
    assert_contains(run.err, "Leave generated files out");
    scratch_close(&s);
}

TEST(the_page_shows_only_the_start_of_a_long_diff) {
    enum { LINES = 20000 };
    Scratch s = open_case("temp-folder");
    Buffer diff = {0};
    buffer_add_string(&diff, scratch_read(&s, "project/good.diff"));
    buffer_format(&diff, "--- /dev/null\n+++ b/src/main/java/p/Notes.java\n@@ -0,0 +1,%d @@\n",
                  LINES);
    for (int i = 0; i < LINES; i++) {
        buffer_format(&diff, "+// note %d\n", i);
    }
    scratch_write(&s, "long.diff", diff.data);
    assert_status(RUN(&s, "check", "../long.diff"), 0);
    const char *page = scratch_read(&s, "project/.deeprepair/report.html");
    assert_contains(page, "The diff is too long for this page.");
    assert_in_range(text_of(page).size, 1, 400000);
    assert_status(RUN(&s, "apply"), 0);
    assert_contains(scratch_read(&s, "project/src/main/java/p/Notes.java"), "// note 19999\n");
    buffer_free(&diff);
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tests_can_read_a_large_folder_that_is_not_copied_but_cannot_change_it),
        cmocka_unit_test(a_diff_beyond_the_limit_is_refused_even_if_it_never_ends),
        cmocka_unit_test(the_page_shows_only_the_start_of_a_long_diff),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

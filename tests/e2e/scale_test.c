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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tests_can_read_a_large_folder_that_is_not_copied_but_cannot_change_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

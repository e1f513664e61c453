/* What auto does beyond the paper. */
#include <stdlib.h>

#include "e2e/harness.h"

static void assert_repairs_as_expected(Scratch *scratch) {
    assert_status(RUN(scratch, "repair"), 0);
    assert_string_equal(best_patch(scratch), scratch_read(scratch, "expected.diff"));
    assert_string_equal(report_at(scratch, "patches.0.edits.#"), "2");
    assert_string_equal(report_at(scratch, "patches.0.doubt"), "null");
}

TEST(one_edit_is_repeated_at_a_sibling_place) {
    Scratch scratch = open_case("auto-siblings");
    assert_repairs_as_expected(&scratch);
    scratch_close(&scratch);
}

TEST(edits_for_different_tests_are_combined) {
    Scratch scratch = open_case("auto-union");
    assert_repairs_as_expected(&scratch);
    assert_contains(report_at(&scratch, "patches.0.reasons"), "in 2 places");
    const char *patches = report_at(&scratch, "patches");
    assert_status(RUN(&scratch, "repair", "--resume", "--jobs=1"), 0);
    assert_string_equal(report_at(&scratch, "patches"), patches);
    assert_string_equal(report_at(&scratch, "counts.judged"), "0");
    assert_status(RUN(&scratch, "repair", "--without=several", "--max-attempts=300"), 1);
    scratch_close(&scratch);
}

TEST(an_edit_for_only_some_tests_of_one_cause_is_just_pointed_out) {
    Scratch scratch = open_case("auto-union");
    scratch_replace(&scratch, "project/src/test/java/PersonTest.java",
                    "assertNull(Name.shout(null));",
                    "assertTrue(Age.isAdult(19) && Age.isAdult(17));");
    Run run = RUN(&scratch, "repair", "--max-attempts=100");
    assert_status(run, 1);
    assert_string_equal(report_at(&scratch, "status"), "no-patch");
    assert_contains(run.out, "Age.java:3 repairs 1 of the 2 failing tests");
    assert_contains(run.out, "--failing:\n  PersonTest::eighteenIsAdult\n");
    assert_status(RUN(&scratch, "repair", "--failing=PersonTest::eighteenIsAdult"), 0);
    assert_string_equal(report_at(&scratch, "patches.0.edits.0.code"), ">=");
    assert_contains(report_at(&scratch, "tests.set_aside"), "noNameStaysNone");
    scratch_close(&scratch);
}

TEST(a_patch_that_switches_code_off_gets_a_warning) {
    Scratch scratch = open_case("auto-weak");
    Run run = RUN(&scratch, "repair", "--max-patches=3");
    assert_status(run, 0);
    assert_contains(run.out, "It looks fitted to the tests: it switches code off.");
    assert_contains(report_at(&scratch, "patches.0.reasons"), "no longer reach 1 statement");
    assert_true(strtod(report_at(&scratch, "patches.0.score"), NULL) <=
                strtod(report_at(&scratch, "patches.2.score"), NULL));
    scratch_close(&scratch);
}

TEST(code_that_only_a_class_set_up_runs_is_not_taken_for_switched_off) {
    Scratch scratch = scratch_open();
    scratch_write(
        &scratch, "project/src/main/java/Shelf.java",
        "class Shelf { int room; void clear(int size, int... kept) { room = 0; room -= size; } }");
    scratch_write(&scratch, "project/src/test/java/ShelfTest.java",
                  "public class ShelfTest { static Shelf shelf = new Shelf();"
                  " @org.junit.BeforeClass public static void fill() { shelf.clear(4); }"
                  " @org.junit.Test public void hasRoom() { assert shelf.room == 4; } }");
    assert_status(RUN(&scratch, "repair"), 0);
    assert_string_equal(report_at(&scratch, "patches.0.doubt"), "null");
    assert_contains(RUN(&scratch, "similar", "clear(int, int...)").out, "Shelf#clear(int,int[])");
    scratch_close(&scratch);
}

TEST(a_likely_patch_that_outlasts_its_first_budget_still_comes_first) {
    Scratch scratch = open_case("auto-long");
    assert_status(RUN(&scratch, "repair"), 0);
    assert_contains(best_patch(&scratch), "+        if (items > MOST) {");
    scratch_close(&scratch);
}

TEST(a_fault_in_code_that_most_tests_run_is_repaired) {
    Scratch scratch = scratch_open();
    scratch_write(&scratch, "project/src/main/java/Age.java",
                  "class Age { static boolean isAdult(int years) { return years > 18; } }");
    const char *tests = "";
    for (int years = 0; years < 120; years++) {
        tests = arena_format(&scratch.arena,
                             "%s @org.junit.Test public void of%d() { assert %sAge.isAdult(%d); }",
                             tests, years, years < 18 ? "!" : "", years);
    }
    scratch_write(&scratch, "project/src/test/java/AgeTest.java",
                  arena_format(&scratch.arena, "public class AgeTest {%s }", tests));
    assert_status(RUN(&scratch, "repair"), 0);
    assert_contains(best_patch(&scratch), "years >= 18");
    assert_true(strtod(report_at(&scratch, "suspicious.0.score"), NULL) < 0.1);
    assert_status(RUN(&scratch, "repair", "--threshold=0.1"), 1);
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_edit_is_repeated_at_a_sibling_place),
        cmocka_unit_test(edits_for_different_tests_are_combined),
        cmocka_unit_test(an_edit_for_only_some_tests_of_one_cause_is_just_pointed_out),
        cmocka_unit_test(a_patch_that_switches_code_off_gets_a_warning),
        cmocka_unit_test(code_that_only_a_class_set_up_runs_is_not_taken_for_switched_off),
        cmocka_unit_test(a_likely_patch_that_outlasts_its_first_budget_still_comes_first),
        cmocka_unit_test(a_fault_in_code_that_most_tests_run_is_repaired),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

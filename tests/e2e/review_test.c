/* `check` on a project whose tests pass: its own work, and whole diffs. */
#include "e2e/harness.h"
#include "e2e/repository.h"

#define SHOP_TEST "project/src/test/java/shop/ShopTest.java"

/* Takes the uncommitted work out of the project, into a diff beside it. */
static void stash_as(Scratch *scratch, const char *name) {
    GIT(scratch, "add", "--all", "--", ".", ":!.deeprepair");
    GIT(scratch, "diff", "--cached", "--find-renames",
        arena_format(&scratch->arena, "--output=../%s", name));
    GIT(scratch, "reset", "--quiet", "--hard");
}

TEST(a_change_that_no_test_pins_is_shown_and_can_be_kept_as_a_test) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, GATE, "role.length() > 8", "role.length() > 7");
    Run run = RUN_UNCHANGED(&scratch, "check");
    assert_status(run, 0);
    assert_contains(run.out, "The tests pass with the change");
    assert_contains(run.out, "returned false, and now returns true.");
    assert_string_equal(report_at(&scratch, "status"), "passes");
    assert_string_equal(report_at(&scratch, "patches.0.confidence"), "");
    assert_string_equal(report_at(&scratch, "patches.0.differences.0.pinned"), "false");
    GIT(&scratch, "apply",
        arena_format(&scratch.arena, ".deeprepair/%s",
                     report_at(&scratch, "patches.0.differences.0.test")));
    run = RUN(&scratch, "check");
    assert_status(run, 0);
    assert_contains(run.out, "fails before, and passes after");
    GIT(&scratch, "checkout", "src/main");
    run = RUN(&scratch, "check");
    assert_status(run, 1);
    assert_contains(run.out, "It fails its own test shop.ShopTest::admitsCase");
    scratch_close(&scratch);
}

TEST(a_refactoring_shows_no_difference_and_the_lines_that_were_not_reached) {
    Scratch scratch = open_shop();
    scratch_replace(
        &scratch, CART,
        "int sum = cents * count;\n        sum += 7 * count + 13;\n        return sum;\n    }",
        "if (System.nanoTime() == 0 && cents == Integer.MIN_VALUE) {\n return -1;\n }\n return "
        "each(cents) * count + 13;\n }\n private static int each(int cents) { return cents + 7; }");
    commit_all(&scratch);
    Run run = RUN(&scratch, "check");
    assert_status(run, 2);
    assert_contains(run.err, "there is no uncommitted work");
    run = RUN(&scratch, "check", "--since", "HEAD~1");
    assert_status(run, 0);
    assert_contains(run.out, "No difference was found, on ");
    assert_contains(run.out, "Not reached src/main/java/shop/Cart.java:24\n");
    assert_string_equal(report_at(&scratch, "patches.0.differences"), "[]");
    assert_contains(RUN(&scratch, "check", "--since", "nowhere").err, "names no commit");
    scratch_close(&scratch);
}

TEST(a_change_of_a_static_initializer_is_seen_through_the_methods) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, GATE, "public class Gate {",
                    "public class Gate { static int least; static { least = 8; }");
    scratch_replace(&scratch, GATE, "> 8", "> least");
    commit_all(&scratch);
    scratch_replace(&scratch, GATE, "least = 8",
                    "least = new Object() { int get() { return 7; } }.get()");
    Run run = RUN(&scratch, "check");
    assert_contains(run.out, "returned false, and now returns true.");
    assert_lacks(run.out, "Not reached");
    scratch_close(&scratch);
}

TEST(a_class_that_no_test_runs_is_called_directly) {
    Scratch scratch = open_shop();
    const char *path = "project/src/main/java/shop/Tax.java";
    scratch_write(&scratch, path,
                  "package shop;\npublic class Tax { public int on(int sum) { return sum > 420 ? 1 "
                  ": 0; } }\n");
    commit_all(&scratch);
    scratch_replace(&scratch, path, ">", ">=");
    assert_contains(RUN(&scratch, "check").out, "new Tax().on(420) returned 0, and now returns 1.");
    scratch_close(&scratch);
}

TEST(a_diff_is_judged_and_applied_whole) {
    Scratch scratch = open_shop();
    scratch_write(&scratch, "project/src/main/java/shop/Unused.java",
                  "package shop;\nclass Unused {}\n");
    commit_all(&scratch);
    GIT(&scratch, "mv", "src/main/java/shop/Limits.java", "src/main/java/shop/Bounds.java");
    GIT(&scratch, "rm", "--quiet", "src/main/java/shop/Unused.java");
    scratch_replace(&scratch, "project/src/main/java/shop/Bounds.java", "class Limits",
                    "class Bounds");
    scratch_replace(&scratch, CART, "Limits.MOST", "Bounds.MOST");
    scratch_replace(&scratch, CART, "Limits.FREE", "Bounds.FREE");
    scratch_write(&scratch, "project/src/main/resources/motto.txt", "Buy more.\n");
    add_shop_test(&scratch, "hasMotto", "assertNotNull(Cart.class.getResource(\"/motto.txt\"));");
    add_shop_test(&scratch, "addsUp", "assertEquals(4, Cart.postage(1));");
    stash_as(&scratch, "whole.diff");
    add_shop_test(&scratch, "isWrong", "assertEquals(5, Cart.postage(1));");
    stash_as(&scratch, "wrong.diff");
    Run run = RUN_UNCHANGED(&scratch, "check", "../wrong.diff", "../whole.diff");
    assert_status(run, 0);
    assert_contains(
        run.out, "wrong.diff fails its own test shop.ShopTest::isWrong: it expects 5, and gets 4");
    assert_contains(run.out, "hasMotto fails before, and passes after");
    assert_contains(run.out, "addsUp passes, but does so without the change too");
    assert_status(RUN(&scratch, "apply"), 0);
    GIT(&scratch, "apply", "--reverse", "../whole.diff");
    assert_string_equal(GIT(&scratch, "status", "--porcelain"), "");
    scratch_close(&scratch);
}

TEST(diffs_that_behave_alike_are_grouped_and_an_answer_divides_the_rest) {
    Scratch scratch = open_shop();
    const char *conditions[][2] = {{"seven.diff", "role.length() > 7"},
                                   {"eight.diff", "role.length() >= 8"},
                                   {"same.diff", "8 < role.length()"}};
    for (size_t i = 0; i < COUNT_OF(conditions); i++) {
        scratch_replace(&scratch, GATE, "role.length() > 8", conditions[i][1]);
        stash_as(&scratch, conditions[i][0]);
    }
    Run run = RUN(&scratch, "check", "../seven.diff", "../eight.diff", "../same.diff");
    assert_status(run, 0);
    assert_contains(run.out, "seven.diff  behaviour 1");
    assert_contains(run.out, "eight.diff  behaviour 1");
    assert_contains(run.out, "same.diff  behaviour 2");
    bool is_first_true =
        text_contains(text_of(report_at(&scratch, "questions.0.options.0.result")), "true");
    const char *answer = arena_format(&scratch.arena, "--answer=%s=%d",
                                      report_at(&scratch, "questions.0.id"), is_first_true ? 2 : 1);
    assert_status(RUN(&scratch, "check", "../seven.diff", "../eight.diff", "../same.diff", answer),
                  0);
    assert_string_equal(report_at(&scratch, "patches.#"), "1");
    assert_string_equal(report_at(&scratch, "patches.0.given"), "../same.diff");
    scratch_close(&scratch);
}

TEST(a_new_crash_and_a_lost_test_get_a_warning_that_stays_text) {
    Scratch scratch = open_shop();
    add_shop_test(&scratch, "tagsStay", "assertEquals(\"<b>x\", Cart.label(\"<b>x\", null));");
    commit_all(&scratch);
    scratch_replace(&scratch, SHOP_TEST, "@Test public void tagsStay",
                    "@org.junit.Ignore @Test public void tagsStay");
    add_shop_test(&scratch, "marks", "Cart.label(\"<i>`y\", null);");
    scratch_replace(&scratch, SHOP_TEST, "@Test\n    public void tenItemsFit",
                    "public void tenItemsFit");
    scratch_replace(
        &scratch, CART, "return text;",
        "return text.startsWith(\"<i>\") && note != null ? \"\" + text.charAt(99) : text;");
    Run run = RUN(&scratch, "check");
    assert_status(run, 0);
    assert_contains(run.out, "Beware      A call that used to work no longer does");
    assert_contains(run.out, "It removes or disables the tests tenItemsFit, tagsStay.");
    assert_lacks(scratch_read(&scratch, "project/.deeprepair/report.html"), "<i>");
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.md"), "**Beware: `");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_that_no_test_pins_is_shown_and_can_be_kept_as_a_test),
        cmocka_unit_test(a_refactoring_shows_no_difference_and_the_lines_that_were_not_reached),
        cmocka_unit_test(a_change_of_a_static_initializer_is_seen_through_the_methods),
        cmocka_unit_test(a_class_that_no_test_runs_is_called_directly),
        cmocka_unit_test(a_diff_is_judged_and_applied_whole),
        cmocka_unit_test(diffs_that_behave_alike_are_grouped_and_an_answer_divides_the_rest),
        cmocka_unit_test(a_new_crash_and_a_lost_test_get_a_warning_that_stays_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

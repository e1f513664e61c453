/* Finding the last good revision and the hunks that broke the tests. */
#include <string.h>

#include "base/file.h"
#include "e2e/repository.h"

static void break_postage(Scratch *scratch) {
    scratch_replace(scratch, CART, "total >= Limits", "total > Limits");
}

static const char *commit_harmless(Scratch *scratch, int number) {
    scratch_replace(scratch, CART, "public class Cart {",
                    arena_format(&scratch->arena, "public class Cart {\n    int field%d;", number));
    return commit_all(scratch);
}

static const char *localize(Scratch *scratch, const char *since) {
    Run run = since ? RUN_UNCHANGED(scratch, "localize", "--json", "--since", since)
                    : RUN_UNCHANGED(scratch, "localize", "--json");
    assert_status(run, 0);
    return run.out;
}

static void assert_only_a_note(Scratch *scratch, const char *since, const char *note) {
    const char *json = localize(scratch, since);
    assert_string_equal(json_at(scratch, json, "change"), "null");
    assert_contains(json_at(scratch, json, "warnings"), note);
    assert_string_not_equal(json_at(scratch, json, "suspicious.#"), "0");
}

TEST(uncommitted_work_is_reduced_to_its_breaking_hunk) {
    Scratch scratch = open_shop();
    const char *head = GIT(&scratch, "rev-parse", "HEAD");
    /* Git would fail if it ran any of these. */
    scratch_write(&scratch, "project/.git/info/attributes", "* filter=no diff=no\n");
    const char *const settings[][2] = {{"filter.no.clean", "false"},
                                       {"filter.no.smudge", "false"},
                                       {"filter.no.required", "true"},
                                       {"diff.no.textconv", "false"},
                                       {"core.fsmonitor", "false; exit 1"}};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        GIT(&scratch, "config", settings[i][0], settings[i][1]);
    }
    scratch_replace(&scratch, CART, "return 4;", "return 2 + 2;");
    scratch_replace(&scratch, CART, "    public static int postage",
                    "    // In euros.\n    public static int postage");
    scratch_replace(&scratch, GATE, "size * 3", "3 * size");
    break_postage(&scratch);
    Run run = RUN_UNCHANGED(&scratch, "repair");
    assert_status(run, 0);
    assert_contains(run.out, "Breaking change\n");
    assert_true(strstr(run.out, "Breaking change\n") < strstr(run.out, "--- a/"));
    assert_contains(run.out, "Of the 3 hunks since then, this one breaks it.");
    assert_contains(run.out, "A revert makes the tests pass.");
    assert_string_equal(report_at(&scratch, "change.since"), head);
    assert_string_equal(report_at(&scratch, "change.breaking.#"), "1");
    assert_string_equal(report_at(&scratch, "change.breaking.0.path"),
                        "src/main/java/shop/Cart.java");
    assert_string_equal(report_at(&scratch, "change.breaking.0.line"), "8");
    assert_string_equal(report_at(&scratch, "suspicious.0.line"), "8");
    assert_string_equal(report_at(&scratch, "patches.0.revert"), "whole");
    assert_string_equal(report_at(&scratch, "patches.0.repairs"),
                        "[\"shop.ShopTest::postageIsFreeFromFifty\"]");
    assert_contains(best_patch(&scratch), "+        if (total >= Limits.FREE_FROM) {\n");
    assert_lacks(best_patch(&scratch), "+        return 4;");
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.md"), "### Patch 1: Revert");
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.html"),
                    "(total &#62; Limits.FREE_FROM)");
    assert_contains(scratch_read(&scratch, "project/.deeprepair/report.sarif"),
                    "\"ruleId\": \"breaking-change\"");

    const char *change = report_at(&scratch, "change");
    assert_string_equal(json_at(&scratch, localize(&scratch, NULL), "change"), change);
    assert_contains(RUN_UNCHANGED(&scratch, "localize").out, "\nBreaking change\n");
    assert_string_equal(json_at(&scratch, localize(&scratch, "none"), "change"), "null");
    scratch_close(&scratch);
}

TEST(the_search_backwards_finds_the_last_good_commit) {
    Scratch scratch = open_shop();
    commit_harmless(&scratch, 1);
    const char *early = commit_harmless(&scratch, 2);
    scratch_write(&scratch, "project/README", "A shop.\n");
    const char *good = commit_all(&scratch);
    break_postage(&scratch);
    const char *bad = commit_all(&scratch);
    for (int i = 3; i < 7; i++) {
        commit_harmless(&scratch, i);
    }
    const char *json = localize(&scratch, NULL);
    assert_string_equal(json_at(&scratch, json, "change.since"), good);
    assert_string_equal(json_at(&scratch, json, "change.breaking.#"), "1");
    assert_string_equal(json_at(&scratch, localize(&scratch, "HEAD~6"), "change.since"), early);
    assert_only_a_note(&scratch, bad, "the failing tests do not pass at");
    scratch_close(&scratch);
}

TEST(a_branch_starts_from_its_merge_base_and_never_looks_past_head) {
    Scratch scratch = open_shop();
    const char *base = commit_harmless(&scratch, 1);
    GIT(&scratch, "checkout", "--quiet", "-b", "feature");
    commit_harmless(&scratch, 2);
    break_postage(&scratch);
    commit_all(&scratch);
    GIT(&scratch, "checkout", "--quiet", "main");
    commit_harmless(&scratch, 3);
    GIT(&scratch, "checkout", "--quiet", "feature");
    assert_string_equal(json_at(&scratch, localize(&scratch, NULL), "change.since"), base);
    Run run = RUN_UNCHANGED(&scratch, "localize", "--since=main");
    assert_status(run, 2);
    assert_contains(run.err, "--since main is not an ancestor of HEAD");
    assert_contains(run.err, arena_format(&scratch.arena, "merge base %.10s", base));
    scratch_close(&scratch);
}

TEST(a_bad_revision_is_an_error_before_any_test_runs) {
    Scratch scratch = open_shop();
    const char *const revisions[] = {"--since=nowhere", "--since=--output=x", "--since=HEAD:src"};
    for (size_t i = 0; i < COUNT_OF(revisions); i++) {
        Run run = RUN_UNCHANGED(&scratch, "repair", revisions[i]);
        assert_status(run, 2);
        assert_contains(run.err, "names no commit");
    }
    assert_contains(RUN(&scratch, "repair", "--since=HEAD", "--strategy=ED").err,
                    "use the tests alone");
    assert_contains(RUN(&scratch, "study", "--since=HEAD", ".").err, "does not apply");
    Error error;
    assert_ok(file_remove(scratch_path(&scratch, "project/.git"), &error), &error);
    assert_contains(RUN(&scratch, "repair", "--since=HEAD").err, "--since needs a git repository");
    scratch_close(&scratch);
}

TEST(both_hunks_are_shown_if_it_takes_both_to_break_a_test) {
    Scratch scratch = open_shop();
    add_shop_test(&scratch, "staysSmall", "assertTrue(Cart.postage(1) + Gate.fee(0, true) < 17);");
    scratch_replace(&scratch, "project/src/test/java/shop/ShopTest.java",
                    "assertEquals(4, Cart.postage(49));", "");
    commit_all(&scratch);
    scratch_replace(&scratch, CART, "return 4;", "return 5;");
    scratch_replace(&scratch, CART, "cents * count", "count * cents");
    scratch_replace(&scratch, GATE, "+ 11;\n    }",
                    "+ 11 + extra(member);\n    }\n\n    static void unused() {}");
    scratch_replace(&scratch, GATE, "public class Gate {",
                    "public class Gate {\n    static int extra(boolean member) {\n        return "
                    "member ? 1 : 0;\n    }\n");
    const char *json = localize(&scratch, NULL);
    const char *breaking = json_at(&scratch, json, "change.breaking");
    assert_string_equal(json_at(&scratch, json, "change.breaking.#"), "3");
    assert_contains(breaking, "return 5;");
    assert_contains(breaking, "+ extra(member)");
    assert_contains(breaking, "return member ? 1 : 0;");
    scratch_close(&scratch);
}

TEST(what_hides_the_last_good_revision_gives_a_note) {
    Scratch scratch = open_shop();
    GIT(&scratch, "mv", "src/main/java/shop/Gate.java", "src/main/java/shop/Door.java");
    assert_status(RUN_PROGRAM(&scratch, "sed", "-i", "s/Gate/Door/; s/+ 11/+ 12/",
                              "src/main/java/shop/Door.java", "src/test/java/shop/ShopTest.java"),
                  0);
    commit_all(&scratch);
    assert_only_a_note(&scratch, NULL, "renamed or deleted");

    scratch_write(&scratch, "project/lib/versions.gradle", "old\n");
    scratch_replace(&scratch, CART, "return 4;", "return gone.Library.four();");
    const char *broken = commit_all(&scratch);
    scratch_write(&scratch, "project/lib/versions.gradle", "new\n");
    scratch_replace(&scratch, CART, "return gone.Library.four();", "return 4;");
    commit_all(&scratch);
    assert_only_a_note(
        &scratch, broken,
        "does not compile: src/main/java/shop/Cart.java:10: package gone does not exist");
    assert_only_a_note(&scratch, broken, "dependencies have changed");

    scratch_write(&scratch, "project/.git/shallow",
                  arena_format(&scratch.arena, "%s\n", GIT(&scratch, "rev-parse", "HEAD")));
    assert_only_a_note(&scratch, NULL, "the clone is shallow");
    assert_only_a_note(&scratch, "HEAD~2", "this shallow clone does not reach back to HEAD~2");
    scratch_close(&scratch);
}

TEST(sources_in_a_submodule_give_a_note) {
    Scratch scratch = open_case("history");
    GIT(&scratch, "-C", "src/main", "init", "--quiet");
    break_postage(&scratch);
    GIT(&scratch, "-C", "src/main", "add", "--all");
    GIT(&scratch, "-C", "src/main", "commit", "--quiet", "--message=change");
    GIT(&scratch, "init", "--quiet");
    commit_all(&scratch);
    assert_only_a_note(&scratch, NULL, "submodules");
    scratch_close(&scratch);
}

TEST(a_project_below_the_root_with_other_line_ends_is_compared_by_its_tokens) {
    Scratch scratch = open_case("history");
    GIT(&scratch, "-C", "..", "init", "--quiet");
    const char *good = commit_all(&scratch);
    break_postage(&scratch);
    assert_status(RUN_PROGRAM(&scratch, "sed", "-i", "s/$/\\r/", "src/main/java/shop/Cart.java"),
                  0);
    assert_status(
        RUN_PROGRAM(&scratch, "env", "GIT_DIR=/nowhere", DEEPREPAIR, "repair", "--validate=plain"),
        0);
    assert_string_equal(report_at(&scratch, "change.since"), good);
    assert_string_equal(report_at(&scratch, "change.hunks"), "1");
    assert_contains(best_patch(&scratch), "+        if (total >= Limits.FREE_FROM) {\r\n");
    scratch_close(&scratch);
}

TEST(benchmarks_never_read_the_history) {
    Scratch scratch = open_shop();
    break_postage(&scratch);
    assert_status(RUN_UNCHANGED(&scratch, "repair", "--strategy=jgenprog", "--max-attempts=5"), 1);
    assert_string_equal(report_at(&scratch, "change"), "null");
    assert_status(RUN(&scratch, "astor", "-mode", "jgenprog", "-location", ".", "-maxgen", "5",
                      "-out", "../astor"),
                  0);
    assert_status(RUN_PROGRAM(&scratch, "grep", "-rq", "\"change\": null", "../astor"), 0);
    scratch_write(&scratch, "project/.defects4j.config", "pid=Shop\n");
    assert_only_a_note(&scratch, "HEAD", "--since is ignored");
    assert_string_equal(json_at(&scratch, localize(&scratch, NULL), "change"), "null");
    scratch_close(&scratch);
}

TEST(a_commit_that_changes_only_a_dependency_gives_a_note) {
    Scratch scratch = open_case("history");
    break_postage(&scratch);
    scratch_write(&scratch, "project/tools/rates.jar", "one");
    GIT(&scratch, "init", "--quiet");
    commit_all(&scratch);
    assert_string_equal(json_at(&scratch, localize(&scratch, NULL), "warnings"), "[]");
    scratch_write(&scratch, "project/tools/rates.jar", "two");
    commit_all(&scratch);
    assert_only_a_note(&scratch, NULL, "dependencies have changed");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(uncommitted_work_is_reduced_to_its_breaking_hunk),
        cmocka_unit_test(the_search_backwards_finds_the_last_good_commit),
        cmocka_unit_test(a_branch_starts_from_its_merge_base_and_never_looks_past_head),
        cmocka_unit_test(a_bad_revision_is_an_error_before_any_test_runs),
        cmocka_unit_test(both_hunks_are_shown_if_it_takes_both_to_break_a_test),
        cmocka_unit_test(what_hides_the_last_good_revision_gives_a_note),
        cmocka_unit_test(sources_in_a_submodule_give_a_note),
        cmocka_unit_test(a_project_below_the_root_with_other_line_ends_is_compared_by_its_tokens),
        cmocka_unit_test(benchmarks_never_read_the_history),
        cmocka_unit_test(a_commit_that_changes_only_a_dependency_gives_a_note),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

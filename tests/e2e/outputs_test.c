/* What a run leaves for other programs, and taking its patch. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "e2e/repository.h"

#define TALLY "project/src/main/java/a <b> #1/Tally.java"
#define OUT "project/.deeprepair/"
#define RESULT "runs.0.results.0."
#define CHANGE RESULT "fixes.0.artifactChanges.0."

static const char *sarif_at(Scratch *scratch, const char *path) {
    return json_at(scratch, scratch_read(scratch, OUT "report.sarif"), path);
}

static void assert_refused(Run run, const char *cause) {
    assert_status(run, 2);
    assert_contains(run.err, cause);
}

TEST(sarif_and_markdown_hold_the_patch_or_else_the_suspects) {
    Scratch scratch = open_case("markup");
    assert_status(RUN(&scratch, "repair"), 0);
    assert_string_equal(sarif_at(&scratch, "version"), "2.1.0");
    assert_string_equal(sarif_at(&scratch, CHANGE "artifactLocation.uri"),
                        "src/main/java/a%20%3Cb%3E%20%231/Tally.java");
    assert_string_equal(
        sarif_at(&scratch, CHANGE "replacements"),
        "[{\"deletedRegion\":{\"startLine\":13,\"startColumn\":1,\"endLine\":14,\"endColumn\":1},"
        "\"insertedContent\":{\"text\":\"        /* 𝄞 */ misses = Math.max(misses, "
        "cost.length());\\n\"}}]");
    const char *message = sarif_at(&scratch, RESULT "message.text");
    assert_contains(message, "\n+        /* 𝄞 */ misses = Math.max(misses, cost.length());\n");
    assert_contains(message, "\n     }}\n"); /* single braces would be placeholders */
    assert_contains(sarif_at(&scratch, "runs.0.tool.driver.rules.0.help.text"), "deeprepair apply");
    assert_contains(sarif_at(&scratch, "runs.0.tool.driver.rules.1.fullDescription.text"), "fault");
    const char *summary = scratch_read(&scratch, OUT "report.md");
    assert_contains(summary,
                    arena_format(&scratch.arena, "\n`````diff\n%s`````\n", best_patch(&scratch)));
    assert_contains(summary,
                    ": `` <img src=x> `tick` [a](b) {0} # heading: it expects 7, and gets 3 ``\n");
    assert_lacks(summary, "\n# heading");

    assert_status(RUN(&scratch, "repair", "--max-attempts", "1"), 1);
    assert_string_equal(sarif_at(&scratch, RESULT "ruleId"), "suspicious");
    assert_contains(sarif_at(&scratch, "runs.0.results"),
                    "{\"startLine\":13,\"startColumn\":18,\"endLine\":13,\"endColumn\":41}");
    assert_contains(
        scratch_read(&scratch, OUT "report.md"),
        ". `src/main/java/a <b> #1/Tally.java:13`: `/* 𝄞 */ misses = cost.length();`\n");
    assert_refused(RUN(&scratch, "apply"), "found no patch");
    scratch_close(&scratch);
}

TEST(sarif_paths_start_at_the_root_of_the_repository) {
    Scratch scratch = open_case("vault");
    assert_status(RUN_PROGRAM(&scratch, "sh", "-c", "mkdir 'a shop' && mv src 'a shop'"), 0);
    GIT(&scratch, "init", "--quiet");
    commit_all(&scratch);
    GIT(&scratch, "worktree", "add", "--quiet", "linked");
    GIT(&scratch, "init", "--quiet", "../outer");
    GIT(&scratch, "-C", "../outer", "submodule", "add", scratch_path(&scratch, "project"), "inner");
    const char *roots[] = {"project", "project/linked", "outer/inner"};
    for (size_t i = 0; i < COUNT_OF(roots); i++) {
        const char *folder = arena_format(&scratch.arena, "../%s/a shop", roots[i]);
        assert_status(RUN(&scratch, "check", "../right.diff", folder, "--out", ".deeprepair"), 0);
        const char *uri = "a%20shop/src/main/java/bank/Vault.java";
        assert_string_equal(sarif_at(&scratch, CHANGE "artifactLocation.uri"), uri);
        assert_string_equal(
            sarif_at(&scratch, RESULT "locations.0.physicalLocation.artifactLocation.uri"), uri);
        assert_contains(sarif_at(&scratch, "runs.0.originalUriBaseIds.PROJECTROOT"),
                        arena_format(&scratch.arena, "/%s/\"", roots[i]));
    }
    scratch_close(&scratch);
}

TEST(the_ci_recipe_keeps_no_token_and_serves_a_private_repository) {
    Scratch scratch = scratch_open();
    const char *page = scratch_read(&scratch, SOURCE_ROOT "/docs/user/ci.md");
    assert_contains(page, "\n          persist-credentials: false\n");
    assert_contains(page, "permissions:\n      contents: read\n      pull-requests: write\n");
    assert_contains(page, "permissions:\n      actions: read\n      contents: read\n");
    scratch_close(&scratch);
}

TEST(apply_takes_only_the_confirmed_patch_to_the_unchanged_file) {
    Scratch scratch = open_case("markup");
    assert_refused(RUN(&scratch, "apply"), "Run `deeprepair repair` first");
    assert_int_equal(rename(scratch_path(&scratch, TALLY), scratch_path(&scratch, "project/tally")),
                     0);
    assert_int_equal(symlink("../../../../tally", scratch_path(&scratch, TALLY)), 0);
    assert_int_equal(chmod(scratch_path(&scratch, TALLY), 0751), 0);
    const char *before = scratch_read(&scratch, TALLY);
    Run run = RUN(&scratch, "repair", "../project", "--out", "../it's out");
    assert_contains(run.out, "deeprepair apply 1 ../project --out '");
    assert_contains(run.out, "/it'\\''s out'\n");
    assert_contains(scratch_read(&scratch, "it's out/report.html"),
                    "deeprepair apply 1 --out &#39;/");
    assert_int_equal(
        rename(scratch_path(&scratch, "it's out"), scratch_path(&scratch, "project/.deeprepair")),
        0);

    assert_refused(RUN(&scratch, "apply", "2"), "there is no patch 2");
    assert_refused(RUN(&scratch, "apply", "0"), "RANK takes");
    scratch_write(&scratch, "project/tally",
                  arena_format(&scratch.arena, "%s// far from the edit\n", before));
    assert_refused(RUN(&scratch, "apply"), "has changed since");
    scratch_write(&scratch, "project/tally", before);
    scratch_replace(&scratch, OUT "patches/001.diff", "max(misses", "min(misses");
    assert_refused(RUN(&scratch, "apply"), "not the patch that was confirmed");
    scratch_replace(&scratch, OUT "patches/001.diff", "min(misses", "max(misses");
    const char *confirmed = best_patch(&scratch);
    scratch_write(
        &scratch, OUT "patches/001.diff",
        arena_format(&scratch.arena, "%s--- /dev/null\n+++ b/A\n@@ -0,0 +1 @@\n+a\n", confirmed));
    assert_refused(RUN(&scratch, "apply"), "not the patch that was confirmed");
    scratch_write(&scratch, OUT "patches/001.diff", confirmed);
    assert_string_equal(scratch_read(&scratch, TALLY), before);
    assert_int_equal(chmod(scratch_path(&scratch, TALLY), 0751), 0);

    run = RUN(&scratch, "apply", "../project", "--json");
    assert_status(run, 0);
    assert_string_equal(json_at(&scratch, run.out, "changed.#"), "1");
    assert_contains(scratch_read(&scratch, "project/tally"),
                    "misses = Math.max(misses, cost.length());");
    struct stat status;
    assert_int_equal(stat(scratch_path(&scratch, TALLY), &status), 0);
    assert_int_equal(status.st_mode & ALLPERMS, 0751);
    assert_refused(RUN(&scratch, "apply"), "already applied");
    assert_status(RUN(&scratch, "repair"), 3);
    scratch_close(&scratch);
}

TEST(a_stored_run_of_format_1_applies_to_all_its_files_or_to_none) {
    Scratch scratch = open_case("run-version-1");
    const char *first = scratch_read(&scratch, "project/A.java");
    scratch_replace(&scratch, "project/B.java", "class B", "class  B");
    assert_refused(RUN(&scratch, "apply"), "B.java has changed");
    assert_string_equal(scratch_read(&scratch, "project/A.java"), first);
    scratch_replace(&scratch, "project/B.java", "class  B", "class B");
    assert_status(RUN(&scratch, "apply"), 0);
    assert_contains(scratch_read(&scratch, "project/A.java"), "return n + 1;");
    assert_contains(scratch_read(&scratch, "project/B.java"), "return n - 1;");
    scratch_replace(&scratch, OUT "report.json", "\"format\": 1", "\"format\": 2");
    assert_refused(RUN(&scratch, "apply"), "newer");
    scratch_write(&scratch, OUT "report.json", "{\"format\": 1, \"patch");
    assert_refused(RUN(&scratch, "apply"), "is damaged");
    scratch_close(&scratch);
}

TEST(a_report_of_the_users_own_is_not_overwritten) {
    Scratch scratch = open_case("markup");
    scratch_write(&scratch, "project/docs/report.md", "mine");
    assert_refused(RUN(&scratch, "repair", "--out", "docs"), "report.md is not deeprepair's");
    assert_string_equal(scratch_read(&scratch, "project/docs/report.md"), "mine");
    scratch_close(&scratch);
}

TEST(learning_exports_keyed_corpora_embeddings_and_clusters) {
    Scratch scratch = open_case("markup");
    Run run = RUN(&scratch, "learn", "--export", "--dimensions", "3", "--json");
    assert_status(run, 0);
    assert_string_equal(scratch_read(&scratch, OUT "export/executables.key"),
                        "Tally#hit(int,java.lang.String)\nTally#miss(java.lang.String)\n");
    assert_contains(
        scratch_read(&scratch, OUT "export/executables.txt"),
        "}\nint miss ( String cost ) { misses = cost . length ( ) ; return misses ; }\n");
    assert_string_equal(scratch_read(&scratch, OUT "export/types.key"), "Tally\n");
    assert_string_equal(scratch_read(&scratch, OUT "export/files.txt"),
                        scratch_read(&scratch, OUT "export/types.txt"));
    const char *terms = json_at(&scratch, run.out, "model.vocabulary");
    Text rest = text_of(scratch_read(&scratch, OUT "export/embeddings.vec"));
    Text line;
    assert_true(text_split(&rest, '\n', &line) &&
                text_is(line, arena_format(&scratch.arena, "%s 3", terms)));
    uint32_t fields = 0;
    while (text_split(&rest, '\n', &line)) {
        for (Text field; text_split(&line, ' ', &field);) {
            fields++;
        }
    }
    assert_int_equal(fields, 4 * strtoul(terms, NULL, 10));
    run = RUN(&scratch, "similar", "misses", "--dimensions", "3", "--json");
    assert_contains(scratch_read(&scratch, OUT "export/clusters.csv"),
                    arena_format(&scratch.arena, "\nmisses,%s,3\n",
                                 json_at(&scratch, run.out, "matches.0.cluster")));
    scratch_close(&scratch);
}

TEST(doctor_tells_what_it_found_and_what_is_missing) {
    Scratch scratch = open_case("markup");
    Run run = RUN(&scratch, "doctor");
    assert_status(run, 0);
    assert_contains(run.out, "ok       sources     main; files: 1 in UTF-8");
    assert_contains(run.out, "JUnit 4");
    run = RUN(&scratch, "doctor", "--jdk", "/none", "--json");
    assert_status(run, 1);
    assert_string_equal(json_at(&scratch, run.out, "ready"), "false");
    assert_string_equal(json_at(&scratch, run.out, "checks.1.status"), "missing");
    assert_contains(json_at(&scratch, run.out, "checks.1.hint"), "Install a JDK");
    scratch_replace(&scratch, TALLY, "misses = cost", "misses = kost");
    run = RUN(&scratch, "doctor");
    assert_status(run, 1);
    assert_contains(run.out, "ok       project     plain");
    assert_contains(run.out, "missing  compiler");
    assert_contains(run.out, "cannot find symbol");
    assert_contains(RUN(&scratch, "doctor", "src/test").out, "missing  project");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sarif_and_markdown_hold_the_patch_or_else_the_suspects),
        cmocka_unit_test(sarif_paths_start_at_the_root_of_the_repository),
        cmocka_unit_test(the_ci_recipe_keeps_no_token_and_serves_a_private_repository),
        cmocka_unit_test(apply_takes_only_the_confirmed_patch_to_the_unchanged_file),
        cmocka_unit_test(a_stored_run_of_format_1_applies_to_all_its_files_or_to_none),
        cmocka_unit_test(a_report_of_the_users_own_is_not_overwritten),
        cmocka_unit_test(learning_exports_keyed_corpora_embeddings_and_clusters),
        cmocka_unit_test(doctor_tells_what_it_found_and_what_is_missing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

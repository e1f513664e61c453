/* From a diff's bytes to the bytes that `apply` would write, with diffs by git and GNU diff. */
#include "check/given_diffs.h"

#include <string.h>

#include "base/file.h"
#include "java/rewriting/patched_file.h"
#include "support/subject.h"
#include "support/test.h"

#define FEE "src/main/java/p/Fee.java"
#define HUNK "@@\n-return total > 100 ? 0 : 5;\n+return 0;\n"
#define EDIT(name) "--- a/" name "\n+++ b/" name "\n"
#define ADD(name) "--- /dev/null\n+++ b/" name "\n@@ -0,0 +1 @@\n+class N {}\n"

static int set_up(void **state) {
    Subject *subject = memory_zeroed(1, sizeof(Subject));
    Scratch *scratch = &subject->scratch;
    *scratch = scratch_open();
    scratch_unpack(scratch, "tests/check/given_diffs.txt");
    scratch_write(scratch, "project/src/main/java/p/Latin.java",
                  "package p;\r\n// caf\xE9\r\nclass Latin {\r\n}");
    scratch_write(scratch, "project/src/main/java/p/Marked \u00e9.java",
                  "\uFEFFpackage p;\n// caf\u00e9\nclass Marked {\n}\n");
    SessionOptions options = session_options();
    options.project.root = scratch_path(scratch, "project");
    Error error;
    assert_ok(session_open(&subject->session, &options, &error), &error);
    *state = subject;
    return 0;
}

/* Converts the file `given.diff`. Returns its problem, or else the paths of its patch's files. With
 * a `twin` folder, each of those must come out as it is there. */
static const char *outcome_of_file(Subject *subject, const char *twin) {
    Scratch *scratch = &subject->scratch;
    Model *model = &subject->session.program.model;
    const char *path = scratch_path(scratch, "given.diff");
    GivenDiffs given = {0};
    Error error;
    assert_ok(given_diffs_read(&given, &STRINGS_OF(&path, 1), &error), &error);
    (void)given_diffs_apply(&given, &subject->session, &error);
    uint32_t own_sources = model->sources.count;
    given_diffs_add_sources(&given, model);
    const GivenDiff *diff = given.diffs.items;
    const char *outcome = arena_format(&scratch->arena, "%s", diff->problem ? diff->problem : "");
    PatchedFiles files =
        diff->problem || diff->is_only_patch
            ? patched_files_of(model, diff->patch, &scratch->arena)
            : patched_files_of_changes(&subject->session.project, &diff->changes, &scratch->arena);
    array_each(file, &files) {
        outcome = arena_format(&scratch->arena, "%s[%s%s]", outcome, file->is_removed ? "-" : "",
                               file->source->path);
        if (twin && !file->is_removed) {
            assert_string_equal(
                file->bytes_after.data,
                scratch_read(scratch, path_join(&scratch->arena, twin, file->source->path)));
        }
    }
    for (; model->sources.count > own_sources; model->sources.count--) {
        array_free(&array_last(&model->sources)->line_starts);
    }
    given_diffs_free(&given);
    return outcome;
}

static void assert_outcomes(Subject *subject, const char *(*cases)[2], size_t count) {
    for (size_t i = 0; i < count; i++) {
        scratch_write(&subject->scratch, "given.diff", cases[i][0]);
        const char *outcome = outcome_of_file(subject, NULL);
        if (*cases[i][1] == '[') {
            assert_string_equal(outcome, cases[i][1]);
        } else {
            assert_contains(outcome, cases[i][1]);
        }
    }
}

/* Runs `change` in `new`, a committed copy of the project, and then `command` to make the diff.
 * `old` is another copy. */
static const char *outcome_of_command(Subject *subject, const char *change, const char *command) {
    const char *script = arena_format(
        &subject->scratch.arena,
        "cd '%s' && unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE && export "
        "GIT_CONFIG_GLOBAL=/dev/null"
        " && commit() { git -c user.name=a -c user.email=a@example.org commit -qam \"$1\"; }"
        " && rm -rf old new && mkdir old && cp -r project/src old && cp -r old new && cd new"
        " && git init -q && git add . && commit first && %s && git add . && (%s) > ../given.diff;"
        " test -s ../given.diff",
        subject->scratch.root, change, command);
    assert_int_equal(system(script), 0); // NOLINT(cert-env33-c): the script is the test's own
    return outcome_of_file(subject, "new");
}

TEST(the_diffs_of_git_and_diff_give_the_very_bytes) {
    const char *change = "(cd src/main/java/p && sed -i 's/> 100/>= 100/; s/Free/free /' Fee.java"
                         " && LC_ALL=C sed -i 's/^class Latin {/& char c = 0; \\/\\/ \\xC3\\xA9/; "
                         "s/^}/} /' Latin.java"
                         " && sed -i 's/package p/package  p/' Marked* && mkdir r"
                         " && printf 'package p.r;\\r\\n\\r\\nclass N {}' > r/N.java)";
    const char *commands[] = {
        "git diff HEAD",
        "git diff HEAD --color",
        "git diff HEAD -U0 --no-prefix --stat -p",
        "git -c diff.mnemonicPrefix=true -c core.quotePath=false diff HEAD",
        "git diff HEAD --relative=src --src-prefix=before/ --dst-prefix=after/",
        "git diff HEAD | sed 's/$/\\r/'",
        "commit '- a list'; git format-patch -1 --stdout --signature='two words'",
        "commit second; git show --color",
        "cd ..; diff -ruN -x .git old new",
        "cd ..; diff -ruN -x .git --color=always \"$PWD/old\" \"$PWD/new\"",
        "cd ../project; TZ=EST5 diff -ruN src ../new/src",
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_string_equal(outcome_of_command(*state, change, commands[i]),
                            "[" FEE "][src/main/java/p/Latin.java]"
                            "[src/main/java/p/Marked \u00e9.java][src/main/java/p/r/N.java]");
    }
}

TEST(a_series_of_commits_is_applied_in_its_order) {
    const char *change =
        "sed -i 's/> 100/> 99/' " FEE " && echo 'class N {}' > src/main/java/N.java"
        " && git add . && commit one && sed -i 's/> 99/>= 100/' " FEE
        " && echo '// more' >> src/main/java/N.java && commit two";
    assert_string_equal(outcome_of_command(*state, change, "git format-patch -2 --stdout"),
                        "[" FEE "][src/main/java/N.java]");
}

TEST(a_diff_may_change_any_text_file) {
    const char *cases[][3] = {
        {"echo // >> src/test/java/p/FeeTest.java", "", "[src/test/java/p/FeeTest.java]"},
        {"echo // > src/test/java/p/N.java", "", "[src/test/java/p/N.java]"},
        {"echo a >> src/main/resources/fee.properties", "", "[src/main/resources/fee.properties]"},
        {"echo a > pom.xml", "", "[pom.xml]"},
        {"echo // > src/main/java/module-info.java", "", "[src/main/java/module-info.java]"},
        {"git mv src/main/java/q/Twin.java src/main/java/q/T.java", "",
         "[-src/main/java/q/Twin.java][src/main/java/q/T.java]"},
        {"git rm -q src/main/java/q/Twin.java", "", "[-src/main/java/q/Twin.java]"},
        {"cp src/main/java/q/Twin.java src/main/java/T.java", "-C -C", "[src/main/java/T.java]"},
    };
    Arena *arena = &((Subject *)*state)->scratch.arena;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(
            outcome_of_command(*state, cases[i][0],
                               arena_format(arena, "git diff HEAD %s", cases[i][1])),
            cases[i][2]);
    }
}

TEST(a_sound_hunk_does_not_carry_a_change_that_cannot_be_checked) {
    const char *cases[][3] = {
        {"chmod +x " FEE, "", "changes the mode of " FEE},
        {"ln -s Fee.java src/main/java/p/N.java", "", "adds the symbolic link"},
        {"touch src/main/java/p/N.java", "", "adds the empty file"},
        {"printf '\\0' > logo.png", "", "has a binary change of logo.png"},
        {"printf '\\0' > logo.png", "--binary", "has a binary change of logo.png"},
        {"LC_ALL=C sed -i '1s/^...//' src/main/java/p/Marked*", "", "removes the byte-order mark"},
    };
    Arena *arena = &((Subject *)*state)->scratch.arena;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *outcome = outcome_of_command(
            *state, arena_format(arena, "sed -i 's/> 100/>= 100/' " FEE " && %s", cases[i][0]),
            arena_format(arena, "git diff HEAD %s", cases[i][1]));
        assert_contains(outcome, "cannot be checked: it ");
        assert_contains(outcome, cases[i][2]);
        assert_lacks(outcome, "[");
    }
}

TEST(a_name_stands_for_exactly_one_file) {
    const char *cases[][2] = {
        {EDIT("project/" FEE) HUNK, "[" FEE "]"},
        {EDIT("p/Fee.java") HUNK, "[" FEE "]"},
        {"--- ./" FEE ".orig\n+++ ./" FEE "\n" HUNK, "[" FEE "]"},
        {"--- " FEE "\n+++ /tmp/Fee.java\n" HUNK, "[" FEE "]"},
        {"--- /elsewhere/" FEE "\n+++ /elsewhere/" FEE "\n" HUNK, "[" FEE "]"},
        {EDIT("src/main/java/N.java") "@@ -0,0 +1 @@\n+class N {}\n", "[src/main/java/N.java]"},
        {EDIT("docs/old/Fee.java") HUNK, "[docs/old/Fee.java]"},
        {EDIT("sibling/" FEE) HUNK, "which is no plain file of the project"},
        {EDIT("gone/" FEE) HUNK, "has no file gone/" FEE},
        {EDIT("src/main/java/q/Fee.java") HUNK, "has no file src/main/java/q/Fee.java"},
        {EDIT("Twin.java") "@@\n }\n+//\n", "Twin.java fits several folders"},
        {"--- a/" FEE "\n+++ b/src/main/java/q/Fee.java\n" HUNK,
         "[-" FEE "][src/main/java/q/Fee.java]"},
        {ADD(FEE), "adds " FEE ", which exists"},
        {ADD(".git/hooks/pre-commit"), "no plain file of the project"},
        {ADD(".deeprepair/report.json"), "no plain file of the project"},
        {ADD("sibling/src/main/java/p/N.java"), "which is no plain file of the project"},
        {ADD("docs/java/N.java"), "has no file"},
        {ADD("java/N.java"), "fits several folders"},
        {ADD("src/main/java/../../../N.java"), "has no file"},
    };
    assert_outcomes(*state, cases, COUNT_OF(cases));
}

TEST(a_diff_is_read_in_the_encoding_of_its_file) {
    const char *cases[][2] = {
        {EDIT("p/Latin.java") "@@\n-// caf\xE9\n", "[src/main/java/p/Latin.java]"},
        {EDIT("p/Latin.java") "@@\n-// caf\u00e9\n", "in its encoding, ISO-8859-1: hunk 1 expects"},
        {EDIT(FEE) HUNK "+// caf\xE9\n", "an added line is not in that file's encoding, UTF-8"},
    };
    assert_outcomes(*state, cases, COUNT_OF(cases));
    assert_contains(outcome_of_command(*state, "echo >> " FEE, "git diff HEAD | iconv -t UTF-16"),
                    "git diff --output=FILE");
}

TEST(gits_names_start_at_the_root_of_the_repository) {
    Scratch *scratch = &((Subject *)*state)->scratch;
    scratch_write(scratch, ".git", "");
    scratch_write(scratch, FEE, "return total > 100 ? 0 : 5;\n");
    const char *cases[][2] = {
        {"diff --git a/" FEE " b/" FEE "\n" EDIT(FEE) HUNK,
         "which is no plain file of the project"},
        {"diff --git a/project/" FEE " b/project/" FEE "\n" HUNK, "[" FEE "]"},
        {EDIT(FEE) HUNK, "[" FEE "]"},
    };
    assert_outcomes(*state, cases, COUNT_OF(cases));
}

TEST(a_stopped_session_takes_no_more_files) {
    Subject *subject = *state;
    GivenDiffs given = {0};
    Error error;
    atomic_bool stop = true;
    array_push(&given.diffs, (GivenDiff){.name = "given", .text = text_of(EDIT(FEE) HUNK)});
    subject->session.progress.stop = &stop;
    assert_false(given_diffs_apply(&given, &subject->session, &error));
    subject->session.progress.stop = NULL;
    assert_string_equal(error.message, "interrupted");
    assert_int_equal(given.diffs.items->patch.count, 0);
    given_diffs_free(&given);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stopped_session_takes_no_more_files),
        cmocka_unit_test(the_diffs_of_git_and_diff_give_the_very_bytes),
        cmocka_unit_test(a_series_of_commits_is_applied_in_its_order),
        cmocka_unit_test(a_diff_may_change_any_text_file),
        cmocka_unit_test(a_sound_hunk_does_not_carry_a_change_that_cannot_be_checked),
        cmocka_unit_test(a_name_stands_for_exactly_one_file),
        cmocka_unit_test(a_diff_is_read_in_the_encoding_of_its_file),
        cmocka_unit_test(gits_names_start_at_the_root_of_the_repository),
    };
    return cmocka_run_group_tests(tests, set_up, subject_teardown);
}

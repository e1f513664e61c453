#include "diff/unified_diff.h"

#include <string.h>

#include "base/random.h"
#include "diff/file_patching.h"
#include "report/diff.h"
#include "support/scratch.h"
#include "support/test.h"

/* The patched text, or the error's message. */
static const char *patched(const char *diff, const char *before, Arena *arena) {
    FileDiffs files = {0};
    Buffer out = {0};
    Error error;
    bool ok = unified_diff_read(text_of(diff), arena, &files, &error);
    if (ok) {
        assert_int_equal(files.count, 1);
        ok = file_patching_apply(files.items, text_of(before), &out, &error);
    }
    const char *result = arena_string(arena, ok ? buffer_text(&out) : text_of(error.message));
    buffer_free(&out);
    file_diffs_free(&files);
    return result;
}

typedef struct {
    const char *diff;
    const char *before;
    const char *result;
} Case;

static void assert_cases(const Case *cases, size_t count) {
    Arena arena = {0};
    for (size_t i = 0; i < count; i++) {
        assert_string_equal(patched(cases[i].diff, cases[i].before, &arena), cases[i].result);
    }
    arena_free(&arena);
}

#define HEAD "--- a/A\n+++ b/A\n"
#define A_TO_C HEAD "@@ -1 +1 @@\n-a\n+c\n"
#define TWINS "class A {\n  int a() {\n    x;\n  }\n  int b() {\n    x;\n  }\n}\n"
#define FIRST_TWIN "class A {\n  int a() {\n    y;\n  }\n  int b() {\n    x;\n  }\n}\n"
#define SECOND_TWIN "class A {\n  int a() {\n    x;\n  }\n  int b() {\n    y;\n  }\n}\n"
#define X_TO_Y "-    x;\n+    y;\n"

TEST(a_hunk_is_placed_by_its_lines) {
    const Case cases[] = {
        {HEAD "@@ -40,9 +40,1 @@\n a\n-b\n+c\n", "z\na\nb\n", "z\na\nc\n"},
        {HEAD "@@ @@\n   a ( )\n\n-b\n+c\n", "\ta()\n\nb\n", "\ta()\n\nc\n"},
        {HEAD "@@ -3 +3 @@\n-c\n+d\n@@ -1 +1,2 @@\n a\n+e\n", "a\nb\nc\n", "a\ne\nb\nd\n"},
        {HEAD "@@\n-a\n+d\n b\n@@\n b\n-c\n+e\n", "a\nb\nc\n", "d\nb\ne\n"},
        {HEAD "@@ -1 +1 @@\n a\n-q\n", "a\nb\n", "hunk 1 expects a line that is not there: q"},
        {A_TO_C "@@ -1 +1 @@\n-a\n+d\n", "a\n", "hunks 1 and 2 both change line 1"},
        {HEAD "@@\n+c\n", "a\n", "hunk 1 has no lines of context, and names no line of the file"},
        {HEAD "@@ -9,0 +10 @@\n+c\n", "a\n",
         "hunk 1 has no lines of context, and names no line of the file"},
        {HEAD "@@ -1 +1 @@\n a\n", "a\n", "no hunk adds or removes a line"},
    };
    assert_cases(cases, COUNT_OF(cases));
}

TEST(of_two_places_only_one_that_the_diff_points_to_is_taken) {
    const char *both = "hunk 1 fits both at line 3 and at line 6. Give it more context";
    const Case cases[] = {
        {HEAD "@@ -6 +6 @@\n" X_TO_Y, TWINS, SECOND_TWIN},
        {HEAD "@@ ... @@ int b() {\n" X_TO_Y, TWINS, SECOND_TWIN},
        {HEAD "@@ int a(\n" X_TO_Y, TWINS, FIRST_TWIN},
        {HEAD "@@ -3,7 +3,7 @@ int b() {\n" X_TO_Y, TWINS, SECOND_TWIN},
        {HEAD "@@ -6 +6 @@ class A {\n" X_TO_Y, TWINS, SECOND_TWIN},
        {HEAD "@@ -11 +11 @@\n class A {\n@@ -16 +16 @@\n" X_TO_Y, TWINS, SECOND_TWIN},
        {HEAD "@@\n   int b() {\n@@\n" X_TO_Y, TWINS, SECOND_TWIN},
        {HEAD "@@\n-\"a b\"\n+c\n", "\"ab\"\n\"a b\"\n", "\"ab\"\nc\n"},
        {HEAD "@@ ... @@\n" X_TO_Y, TWINS, both},
        {HEAD "@@ -1 +1 @@\n" X_TO_Y, TWINS, both},
        {HEAD "@@ -40 +40 @@ class A {\n" X_TO_Y, TWINS, both},
    };
    assert_cases(cases, COUNT_OF(cases));
}

TEST(prose_around_a_diff_is_passed_over) {
    const Case cases[] = {
        {"Try:\n- this\n```diff\n" A_TO_C "```\n- done;\n-   as asked\n", "a\n", "c\n"},
        {A_TO_C "\n- Applies the minimum\n  to all\n- `x` is gone\n", "a\n", "c\n"},
        {A_TO_C "Hope this helps.\n---\n", "a\n", "c\n"},
        {"From 3a93c78ec\n\n-old();\n+new();\n---\n" A_TO_C "-- \nmy name\n+1 555\n", "a\n", "c\n"},
        {HEAD "@@ -1,5 +1,5 @@\n-a\n+c\n-- \nmy name\n", "a\n", "c\n"},
        {A_TO_C "--\n2.39.5\n", "a\n", "c\n"},
        {"1. Do:\n   ```\n   --- A\n   +++ A\n   @@\n    z\n\n   -a\n   +c\n   ```\n", "z\n\na\n",
         "z\n\nc\n"},
        {"> --- A\n> +++ A\n> @@ -1 +1 @@\n> -a\n> +c\n\nFine.\n", "a\n", "c\n"},
        {UTF8_MARK A_TO_C, "a\n", "c\n"},
        {"diff --git a/A b/A\n@@ -1 +1 @@\n-a\n+c", "a\n", "c\n"},
    };
    assert_cases(cases, COUNT_OF(cases));
}

TEST(no_changed_line_is_lost) {
    const Case cases[] = {
        {A_TO_C "+d\n", "a\n", "c\nd\n"},
        {A_TO_C "\n-  b\n", "a\n\nb\n", "c\n\n"},
        {A_TO_C "\n- b(); // why\n", "a\n\nb(); // why\n", "c\n\n"},
        {A_TO_C "\tb\n+d\n", "a\n\tb\n", "c\n\tb\nd\n"},
        {HEAD "@@\n-a\n}\n+d\n", "a\n}\n", "}\nd\n"},
        {HEAD "@@ -1,2 +1 @@\n--- i;\n b\n", "-- i;\nb\n", "b\n"},
        {HEAD "@@ -1,2 +1,2 @@\n--- i;\n+++ i;\n b\n", "-- i;\nb\n", "++ i;\nb\n"},
        {HEAD "@@ -1,2 +1 @@\n-- \n b\n", "- \nb\n", "b\n"},
        {HEAD "@@\n-a\n+f(1,\n2);\n", "a\n", "hunk 1 expects a line that is not there: 2);"},
        {HEAD "@@\n-a\n...\n-b\n", "a\nz\nb\n",
         "hunk 1 leaves lines out with \"...\". Start each part with @@"},
        {A_TO_C "\nand then\n-  b\n", "a\n", "line 8 looks like a change, but is in no hunk: -  b"},
        {A_TO_C "```\nAlso:\n```\n+b();\n", "a\n",
         "line 9 looks like a change, but is in no hunk: +b();"},
        {HEAD "-a\n+c\n", "a\n", "line 3 looks like a change, but is in no hunk: -a"},
    };
    assert_cases(cases, COUNT_OF(cases));
}

TEST(a_change_that_no_unified_hunk_holds_is_refused) {
    const char *cases[][2] = {
        {"@@ -1 +1 @@\n-b\n" A_TO_C, "line 1 starts a hunk, but no lines --- and +++ name"},
        {A_TO_C "Only in b: B.java\n", "line 6 names a file that the diff does not show"},
        {A_TO_C "Binary files a/x and b/x differ\n", "line 6 names a change"},
        {A_TO_C "Submodule lib 1234567..89abcde:\n", "line 6 names a change"},
        {A_TO_C "Index: empty\n=====\n", "line 6 names a change"},
        {A_TO_C "*** Delete File: B.java\n", "not in the unified format"},
        {"*** a/A\n--- b/A\n***************\n*** 1 ****\n", "not in the unified format"},
        {HEAD "@@@ -1 -1 +1 @@@\n", "a hunk of a merge"},
        {"--- /dev/null\n+++ /dev/null\n", "names no file"},
        {"diff --git a/A b/A\r--- a/A\r", "line 1 ends with a carriage return alone"},
        {HEAD "@@\n-\u00A0a\n", "a line with no-break spaces that is not there"},
        {HEAD "\033[36m@@ -1 +1 @@\033[m\n-a\n\033[32m+c\033[1md\033[m\n", "colours inside"},
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(patched(cases[i][0], "a\n", &arena), cases[i][1]);
    }
    arena_free(&arena);
}

TEST(line_ends_marks_and_escapes_come_out_as_meant) {
    const Case cases[] = {
        {HEAD "@@ -1,0 +2 @@\n+c\n", "a\r\nb\r\n", "a\r\nc\r\nb\r\n"},
        {A_TO_C, "a\r\nb\r\n", "c\r\nb\r\n"},
        {"--- a/A\r\n+++ b/A\r\n@@ -1 +1 @@\r\n-a\r\n+c\r\n", "a\nb\n", "c\nb\n"},
        {HEAD "@@ -1 +1 @@\n-a\r\n+a\n", "a\r\n", "a\n"},
        {HEAD "@@ -2 +2 @@\n-b\r\n+c\r\n", "a\nb\r\n", "a\nc\r\n"},
        {HEAD "@@ -1 +1,2 @@\n a\n+c\n", "a", "a\nc\n"},
        {A_TO_C "\\ Kein Zeilenumbruch am Dateiende.\n", "a\n", "c"},
        {A_TO_C, UTF8_MARK "a\n", UTF8_MARK "c\n"},
        {HEAD "@@ -1 +1 @@\n-" UTF8_MARK "a\n+" UTF8_MARK "c\n", UTF8_MARK "a\n", UTF8_MARK "c\n"},
        {HEAD "@@ -1 +1 @@\n-a\n+\033[31mc\n", "a\n", "\033[31mc\n"},
    };
    assert_cases(cases, COUNT_OF(cases));
}

static const char *describe(const char *diff, Arena *arena) {
    FileDiffs files = {0};
    Error error;
    assert_ok(unified_diff_read(text_of(diff), arena, &files, &error), &error);
    static const char *const MOVES[] = {"", "renames", "copies"};
    const char *text = "";
    array_each(file, &files) {
        text = arena_format(arena, "%s[%s|%s|%s]", text, file->old_path ? file->old_path : "",
                            file->new_path ? file->new_path : "",
                            file->other_action ? file->other_action : MOVES[file->move]);
    }
    file_diffs_free(&files);
    return text;
}

TEST(headers_are_read_as_git_and_diff_write_them) {
    const char *cases[][2] = {
        {"--- /dev/null\n+++ \"b/caf\\303\\251\\t\\\"\"\n", "[|b/caf\u00e9\t\"|]"},
        {"--- old/A 1.java\t2026-01-01\n+++ /dev/null\n", "[old/A 1.java||]"},
        {"--- a 1/A.java  2026-01-01 10:00\n+++ src\\A.java (working copy)\n",
         "[a 1/A.java|src/A.java|]"},
        {"--- a/A\t1969-12-31 19:00:00 -0500\n+++ b/A\t2026-01-01\n@@ -0,0 +1 @@\n+a\n", "[|b/A|]"},
        {"--- a/A\t2026-01-01\n+++ b/A\t1970-01-01\n@@ -1 +0,0 @@\n-a\n", "[a/A||]"},
        {"--- a/A\t1970-01-01\n+++ b/A\t1970-01-01\n@@ -1 +1 @@\n-a\n+c\n", "[a/A|b/A|]"},
        {"diff --git a/C D b/E\nsimilarity index 100%\nrename from C D\nrename to E\n",
         "[a/C D|b/E|renames]"},
        {"diff --git a/A b/A\nold mode 100644\nnew mode 100755\n" A_TO_C,
         "[a/A|b/A|changes the mode of]"},
        {"diff --git a/A b/A\nnew file mode 100644\ndiff --git a/B b/B\ndeleted file mode 100644\n",
         "[|b/A|][a/B||]"},
        {"diff --git a/A b/A\nindex 1..2\nGIT binary patch\nliteral 1\nIc$@\n\n",
         "[a/A|b/A|has a binary change of]"},
        {HEAD "@@ -1,2 +1,2 @@\n-a\n+c\n--- a/B\n+++ b/B\n@@\n+d\n", "[a/A|b/A|][a/B|b/B|]"},
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(describe(cases[i][0], &arena), cases[i][1]);
    }
    arena_free(&arena);
}

static const char *random_text(Random *random, Arena *arena) {
    static const char *const lines[] = {"a\n",   "b\n",  "}\n",     "\n",    "-\n",
                                        "+ c\n", "- \n", "\ta\r\n", " b \n", "@@\n"};
    const char *text = "";
    for (uint32_t left = random_below(random, 25); left > 0; left--) {
        text = arena_format(arena, "%s%s", text, lines[random_below(random, COUNT_OF(lines))]);
    }
    return arena_format(arena, "%s%s", text, random_below(random, 4) == 0 ? "end" : "");
}

TEST(a_written_diff_gives_its_text_again) {
    Random random = {14};
    for (int round = 0; round < 5000; round++) {
        Arena arena = {0};
        const char *before = random_text(&random, &arena);
        const char *after = random_text(&random, &arena);
        Buffer diff = {0};
        diff_write("A", text_of(before), text_of(after), &diff);
        assert_string_equal(patched(diff.data, before, &arena),
                            strcmp(before, after) != 0 ? after : "no hunk adds or removes a line");
        buffer_free(&diff);
        arena_free(&arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hunk_is_placed_by_its_lines),
        cmocka_unit_test(of_two_places_only_one_that_the_diff_points_to_is_taken),
        cmocka_unit_test(prose_around_a_diff_is_passed_over),
        cmocka_unit_test(no_changed_line_is_lost),
        cmocka_unit_test(a_change_that_no_unified_hunk_holds_is_refused),
        cmocka_unit_test(line_ends_marks_and_escapes_come_out_as_meant),
        cmocka_unit_test(headers_are_read_as_git_and_diff_write_them),
        cmocka_unit_test(a_written_diff_gives_its_text_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

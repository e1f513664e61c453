#include "base/unified_diff.h"

#include "base/random.h"
#include "report/diff.h"
#include "support/scratch.h"
#include "support/test.h"

/* The patched text, or the error's message. */
static const char *patched(const char *diff, const char *before, Arena *arena) {
    FileDiffs files = {0};
    unified_diff_read(text_of(diff), arena, &files);
    assert_int_equal(files.count, 1);
    Buffer out = {0};
    Error error;
    bool ok = unified_diff_apply(files.items, text_of(before), &out, &error);
    const char *result = arena_string(arena, ok ? buffer_text(&out) : text_of(error.message));
    buffer_free(&out);
    file_diffs_free(&files);
    return result;
}

#define HEAD "--- a/A\n+++ b/A\n"

TEST(a_hunk_is_placed_by_its_lines) {
    const char *cases[][3] = {
        {HEAD "@@ -40,9 +40,1 @@\n a\n-b\n+c\n", "z\na\nb\n", "z\na\nc\n"},
        {HEAD "@@ -3 +3 @@\n-a\n+c\n", "a\nb\na\nb\n", "a\nb\nc\nb\n"},
        {HEAD "@@ @@\n   a ( )\n\n-b\n+c\n", "\ta()\n\nb\n", "\ta()\n\nc\n"},
        {HEAD "@@ -1,0 +2 @@\n+c\n", "a\r\nb\r\n", "a\r\nc\r\nb\r\n"},
        {"--- a/A\r\n+++ b/A\r\n@@ -1 +1 @@\r\n-a\r\n+c\r\n", "a\nb\n", "c\nb\n"},
        {"Try:\n```diff\n" HEAD "@@ -1 +1 @@\n-a\n+c\n```\n- done\n", "a\n", "c\n"},
        {"From x\n---\n" HEAD "@@ -1 +1 @@\n-a\n+c\n-- \n2.39.5\n", "a\n", "c\n"},
        {HEAD "@@ -1,2 +1 @@\n--- i;\n b\n", "-- i;\nb\n", "b\n"},
        {HEAD "@@ -1 +1 @@\n a\n-q\n", "a\nb\n", "hunk 1 expects a line that is not there: q"},
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(patched(cases[i][0], cases[i][1], &arena), cases[i][2]);
    }
    arena_free(&arena);
}

TEST(paths_are_read_as_git_and_diff_write_them) {
    Arena arena = {0};
    FileDiffs files = {0};
    unified_diff_read(text_of("--- /dev/null\n+++ \"b/caf\\303\\251.java\"\n"
                              "--- old/A B.java\t2026-01-01\n+++ /dev/null\n"
                              "rename from C.java\nrename to D.java\n"),
                      &arena, &files);
    assert_int_equal(files.count, 3);
    assert_null(files.items[0].old_path);
    assert_string_equal(files.items[0].new_path, "b/caf\u00e9.java");
    assert_string_equal(files.items[1].old_path, "old/A B.java");
    assert_null(files.items[1].new_path);
    assert_string_equal(files.items[2].new_path, "D.java");
    file_diffs_free(&files);
    arena_free(&arena);
}

static const char *random_text(Random *random, Arena *arena) {
    static const char *const lines[] = {"a\n", "b\n", "}\n", "\n", "-\n", "+ c\n"};
    const char *text = "";
    for (uint32_t left = random_below(random, 25); left > 0; left--) {
        text = arena_format(arena, "%s%s", text, lines[random_below(random, COUNT_OF(lines))]);
    }
    return arena_format(arena, "%s%s", text, random_below(random, 4) == 0 ? "end" : "");
}

TEST(a_written_diff_gives_its_text_again) {
    Random random = {14};
    for (int round = 0; round < 500; round++) {
        Arena arena = {0};
        const char *before = random_text(&random, &arena);
        const char *after = random_text(&random, &arena);
        Buffer diff = {0};
        diff_write("A", text_of(before), text_of(after), &diff);
        assert_string_equal(patched(diff.data, before, &arena), after);
        buffer_free(&diff);
        arena_free(&arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hunk_is_placed_by_its_lines),
        cmocka_unit_test(paths_are_read_as_git_and_diff_write_them),
        cmocka_unit_test(a_written_diff_gives_its_text_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

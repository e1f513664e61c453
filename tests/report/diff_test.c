#include "base/random.h"
#include "diff/file_patching.h"
#include "report/diff.h"
#include "report/json.h"
#include "support/scratch.h"
#include "support/test.h"

static void assert_diff(const char *path, const char *before, const char *after,
                        const char *expected) {
    Buffer diff = {0};
    diff_write(path, text_of(before), text_of(after), &diff);
    assert_string_equal(diff.data, expected);
    buffer_free(&diff);
}

TEST(distant_changes_get_hunks_of_their_own) {
    assert_diff("A", "0\n1\n2\n3\n4\n5\n6\n7\n8\n", "x\n1\n2\n3\n4\n5\n6\n7\n8\n9\n",
                "--- a/A\n+++ b/A\n@@ -1,4 +1,4 @@\n-0\n+x\n 1\n 2\n 3\n"
                "@@ -7,3 +7,4 @@\n 6\n 7\n 8\n+9\n");
}

TEST(a_missing_final_newline_is_marked) {
    assert_diff("A", "a\nb", "c\nb",
                "--- a/A\n+++ b/A\n@@ -1,2 +1,2 @@\n-a\n+c\n b\n\\ No newline at end of file\n");
}

TEST(odd_names_are_written_as_git_reads_them) {
    assert_diff("a b", "1\n", "2\n", "--- a/a b\t\n+++ b/a b\t\n@@ -1,1 +1,1 @@\n-1\n+2\n");
    assert_diff("a\"", "1\n", "2\n",
                "--- \"a/a\\042\"\n+++ \"b/a\\042\"\n@@ -1,1 +1,1 @@\n-1\n+2\n");
}

TEST(any_bytes_make_a_json_string) {
    json_t *string = json_of_text(text_of("a\xFF\xC3\xA9"));
    assert_string_equal(json_string_value(string), "a\uFFFD\u00E9");
    json_decref(string);
}

static void add_random_lines(Random *random, Buffer *out) {
    static const char *const lines[] = {
        "a\n",           "b\n",  "\n",   "a\r\n", "-- c\n",   "++ c\n", "\\ d\n",
        "@@ -1 +1 @@\n", " a\n", "- \n", "```\n", "\uFEFF\n", "\r\n"};
    for (uint32_t count = random_below(random, 12); count > 0; count--) {
        buffer_add_string(out, lines[random_below(random, COUNT_OF(lines))]);
    }
}

TEST(any_diff_applies_to_its_own_text_and_to_no_other) {
    Random random = {3};
    for (uint32_t round = 0; round < 20000; round++) {
        Buffer texts[2] = {0};
        Buffer diff = {0};
        Buffer result = {0};
        for (uint32_t i = 0; i < 2; i++) {
            add_random_lines(&random, &texts[i]);
            buffer_add_string(&texts[i], "1\n2\n3\n4\n5\n6\n7\n8\n");
            add_random_lines(&random, &texts[i]);
            buffer_add_string(&texts[i], random_below(&random, 2) ? "end" : "");
        }
        diff_write("A", buffer_text(&texts[0]), buffer_text(&texts[1]), &diff);
        diff_write("B", text_of("b\n"), text_of("c\n"), &diff);
        Arena arena = {0};
        FileDiffs files = {0};
        Error error;
        assert_ok(unified_diff_read(buffer_text(&diff), &arena, &files, &error), &error);
        assert_int_equal(files.count, 2);
        if (files.items->hunks.count > 0) {
            assert_ok(file_patching_apply(files.items, buffer_text(&texts[0]), &result, &error),
                      &error);
            assert_string_equal(result.data, texts[1].data);
            assert_false(file_patching_apply(files.items, text_of("other\n"), &result, &error));
        }
        file_diffs_free(&files);
        arena_free(&arena);
        buffer_free(&texts[0]);
        buffer_free(&texts[1]);
        buffer_free(&diff);
        buffer_free(&result);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(distant_changes_get_hunks_of_their_own),
        cmocka_unit_test(a_missing_final_newline_is_marked),
        cmocka_unit_test(odd_names_are_written_as_git_reads_them),
        cmocka_unit_test(any_bytes_make_a_json_string),
        cmocka_unit_test(any_diff_applies_to_its_own_text_and_to_no_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

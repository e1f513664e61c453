/* However a file is stored, its diff applies and changes no byte outside the edit. */
#include <string.h>

#include "e2e/harness.h"

typedef struct {
    const char *path;
    const char *start; /* a byte-order mark, or nothing */
    const char *name;  /* of a variable, in the file's encoding */
    const char *indent;
    const char *newline;
    const char *end;
    const char *flag;
} Form;

static const char *source(Scratch *scratch, const Form *form, bool is_fixed) {
    Buffer text = {0};
    buffer_add_string(&text, form->start);
    const char *pattern = is_fixed ? "class Sum {\n\tint @;\n\tvoid reset() { @ = 7; } // @\n"
                                     "\tint get() {\n\t\t@ = 7;\n\t\treturn @;\n\t}\n}"
                                   : "class Sum {\n\tint @;\n\tvoid reset() { @ = 7; } // @\n"
                                     "\tint get() {\n\t\treturn @;\n\t}\n}";
    for (const char *c = pattern; *c; c++) {
        const char *part = *c == '@'    ? form->name
                           : *c == '\t' ? form->indent
                           : *c == '\n' ? form->newline
                                        : NULL;
        buffer_add(&text, part ? text_of(part) : (Text){c, 1});
    }
    buffer_add_string(&text, form->end);
    const char *copy = arena_string(&scratch->arena, buffer_text(&text));
    buffer_free(&text);
    return copy;
}

static void assert_patched_exactly(const Form *form) {
    Scratch scratch = scratch_open();
    const char *file = arena_format(&scratch.arena, "project/src/main/java/%s", form->path);
    scratch_write(&scratch, file, source(&scratch, form, false));
    scratch_write(&scratch, "project/src/test/java/SumTest.java",
                  "public class SumTest extends junit.framework.TestCase {\n"
                  "    public void testIt() { assertEquals(7, new Sum().get()); }\n}\n");
    assert_status(RUN(&scratch, "repair", "--strategy=jgenprog", form->flag), 0);
    assert_contains(report_at(&scratch, "patches.0.edits.0.code"), " = 7;");
    apply_best_patch(&scratch);
    assert_string_equal(scratch_read(&scratch, file), source(&scratch, form, true));
    scratch_close(&scratch);
}

TEST(utf8_with_tabs_and_an_odd_path) {
    assert_patched_exactly(&(Form){"my $dir/été/Sum.java", "", "größe𝑥", "\t", "\n", "\n", NULL});
}

TEST(a_byte_order_mark_crlf_and_no_final_newline) {
    assert_patched_exactly(&(Form){"Sum.java", "\xEF\xBB\xBF", "合計", "  ", "\r\n", "", NULL});
}

TEST(latin1_that_nothing_declares) {
    assert_patched_exactly(&(Form){"Sum.java", "", "gr\xF6\xDF", "    ", "\n", "\n", NULL});
}

TEST(a_declared_encoding_of_two_bytes_a_letter) {
    assert_patched_exactly(
        &(Form){"Sum.java", "", "\x95\x5C", "    ", "\r\n", "\r\n", "--encoding=Shift_JIS"});
}

TEST(bytes_outside_the_declared_encoding_name_the_file_and_the_flag) {
    Scratch scratch = open_case("repair-branch");
    scratch_replace(&scratch, "project/src/main/java/Gate.java", "no ticket", "n\xF6 ticket");
    Run run = RUN(&scratch, "repair", "--encoding=UTF-8");
    assert_status(run, 2);
    assert_contains(run.err, "Gate.java");
    assert_contains(run.err, "--encoding");
    scratch_close(&scratch);
}

TEST(a_root_with_spaces_and_a_dollar) {
    Scratch scratch = scratch_open();
    scratch_copy(&scratch, "examples/shipping", "project/my $HOME é");
    assert_status(RUN(&scratch, "repair", "my $HOME é"), 0);
    assert_status(
        RUN_PROGRAM(&scratch, "git", "-C", "my $HOME é", "apply", ".deeprepair/patches/001.diff"),
        0);
    assert_status(RUN(&scratch, "localize", "my $HOME é"), 3);
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(utf8_with_tabs_and_an_odd_path),
        cmocka_unit_test(a_byte_order_mark_crlf_and_no_final_newline),
        cmocka_unit_test(latin1_that_nothing_declares),
        cmocka_unit_test(a_declared_encoding_of_two_bytes_a_letter),
        cmocka_unit_test(bytes_outside_the_declared_encoding_name_the_file_and_the_flag),
        cmocka_unit_test(a_root_with_spaces_and_a_dollar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include <unistd.h>

#include "base/file.h"
#include "project/opened.h"
#include "project/sources/encoding.h"
#include "project/sources/source_file.h"

#define BYTES(literal) ((Text){literal, sizeof(literal) - 1})

static void begin_with(Opened *o, Text bytes) {
    opened_begin(o);
    opened_write(o, "test/T.java", "\xEF\xBB\xBF@org.junit.Test"); /* whatever the flag says */
    const char *path = scratch_path(&o->scratch, "project/src/A.java");
    assert_ok(file_write(path, bytes, &o->error), &o->error);
}

/* The file must read as `text`, and that must give back the bytes. */
static void check_reading(Text bytes, const char *flag, const char *text, const char *warning) {
    Opened o;
    begin_with(&o, bytes);
    o.options.encoding = flag;
    assert_opens(&o);
    const SourceFile *file = &o.project.sets.items[0].files.items[0];
    assert_string_equal(file->text.data, text);
    assert_true(warning ? text_contains(buffer_text(&o.warnings), warning) : o.warnings.size == 0);
    Buffer again = {0};
    assert_true(encoding_encode(file->text, file->encoding, file->has_bom, &again));
    assert_true(text_equal(buffer_text(&again), bytes));
    buffer_free(&again);
    opened_end(&o);
}

TEST(a_byte_order_mark_decides_and_is_kept) {
    check_reading(BYTES("\xEF\xBB\xBFé\r\n"), "ISO-8859-1", "é\r\n", NULL);
    check_reading(BYTES("\xFF\xFE\xE9\0"), NULL, "é", NULL);
    check_reading(BYTES("\xFE\xFF\0\xE9"), NULL, "é", NULL);
}

TEST(without_a_declaration_what_is_not_utf8_is_latin1_with_a_warning) {
    check_reading(BYTES("é"), NULL, "é", NULL);
    check_reading(BYTES(""), NULL, "", NULL);
    check_reading(BYTES("\xE9"), NULL, "é", "A.java as ISO-8859-1");
}

TEST(the_names_that_java_gives_encodings_are_known) {
    check_reading(BYTES("\x80"), "Cp1252", "€", NULL);
    check_reading(BYTES("\xA4"), "ISO8859_15", "€", NULL);
    check_reading(BYTES("\\\x82\xA0"), "Shift_JIS", "\\あ", NULL);
    check_reading(BYTES("\0a"), "UTF-16", "a", NULL);
}

TEST(a_file_that_cannot_be_read_as_named_is_refused) {
    Opened o;
    begin_with(&o, BYTES("a\nb\n\xE9"));
    o.options.encoding = "UTF-8";
    assert_refused(&o, "A.java:3 is not valid UTF-8", "--encoding");
    o.options.encoding = "Klingon";
    assert_refused(&o, "unknown encoding 'Klingon'", "iconv -l");
    opened_end(&o);

    begin_with(&o, BYTES("a\0b\0"));
    assert_refused(&o, "A.java is not text in UTF-8", "--encoding");
    assert_int_equal(
        truncate(scratch_path(&o.scratch, "project/src/A.java"), SOURCE_FILE_LIMIT + 1), 0);
    assert_refused(&o, "larger than the limit of 16 MiB", "--src");
    opened_end(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_byte_order_mark_decides_and_is_kept),
        cmocka_unit_test(without_a_declaration_what_is_not_utf8_is_latin1_with_a_warning),
        cmocka_unit_test(the_names_that_java_gives_encodings_are_known),
        cmocka_unit_test(a_file_that_cannot_be_read_as_named_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

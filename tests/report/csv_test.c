#include "report/csv.h"

#include <string.h>

#include "base/random.h"
#include "support/scratch.h"
#include "support/test.h"

/* The cells between bars, each row ended by a slash. */
static void assert_reads(Text bytes, const char *expected) {
    Arena arena = {0};
    CsvRows rows = {0};
    Error error;
    Buffer flat = {0};
    assert_ok(csv_parse("sheet", bytes, &arena, &rows, &error), &error);
    array_each(row, &rows) {
        array_each(cell, row) {
            buffer_format(&flat, "%s%s", cell == row->items ? "" : "|", *cell);
        }
        buffer_add_char(&flat, '/');
    }
    assert_string_equal(buffer_text(&flat).data, expected);
    buffer_free(&flat);
    csv_rows_free(&rows);
    arena_free(&arena);
}

TEST(sheets_are_read_as_spreadsheets_save_them) {
    assert_reads(text_of("a,b\n1,\"x;\"\"y\"\";\nz;\""), "a|b/1|x;\"y\";\nz;/");
    assert_reads(text_of("\uFEFF\"a\";b\r\n;;\r\n\r\n 1,5\u00A0;2;\r\n"), "a|b///1,5|2/");
    assert_reads(text_of("a\tb\r1\t2\r"), "a|b/1|2/");
    assert_reads((Text){"\xFF\xFEx\0\t\0\x16\x04\r\0\n\0", 12}, "x|\u0416/");
    assert_reads((Text){"\xFE\xFF\0x\0;\0y", 8}, "x|y/");
    assert_reads(text_of("a,"), "a/");
    assert_reads(text_of(""), "");
}

TEST(what_is_no_csv_is_refused) {
    const char *cases[][2] = {{"PK\3\4", "spreadsheet's own format"}, {"a\n\"b,c\n", "row 2"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Arena arena = {0};
        CsvRows rows = {0};
        Error error;
        assert_false(csv_parse("sheet", text_of(cases[i][0]), &arena, &rows, &error));
        assert_contains(error.message, cases[i][1]);
        csv_rows_free(&rows);
        arena_free(&arena);
    }
}

TEST(cells_are_quoted_and_formulas_disarmed) {
    const char *cases[][2] = {{"Math-63", "Math-63"},  {"=A1", "'=A1"},
                              {" -x", "' -x"},         {"say \"a\"", "\"say \"\"a\"\"\""},
                              {";;++i", "\";; ++i\""}, {"caf\xE9", "caf\u00E9"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer out = {0};
        csv_add_text(&out, text_of(cases[i][0]));
        assert_string_equal(out.data, cases[i][1]);
        buffer_free(&out);
    }
}

TEST(no_text_starts_a_formula_wherever_it_is_split) {
    static const char letters[] = "=+-@,;\t\r\n\" a";
    Random random = {6};
    Buffer out = {0};
    for (int round = 0; round < 20000; round++) {
        char text[8];
        for (size_t i = 0; i < sizeof text; i++) {
            text[i] = letters[random_below(&random, sizeof letters - 1)];
        }
        buffer_truncate(&out, 0);
        buffer_add_char(&out, '\n');
        csv_add_text(&out, (Text){text, sizeof text});
        for (const char *at = out.data; (at = strpbrk(at, ",;\t\r\n")) != NULL;) {
            at += 1 + strspn(at + 1, "\"");
            assert_int_equal(strspn(at, "=+-@"), 0);
        }
    }
    buffer_free(&out);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sheets_are_read_as_spreadsheets_save_them),
        cmocka_unit_test(what_is_no_csv_is_refused),
        cmocka_unit_test(cells_are_quoted_and_formulas_disarmed),
        cmocka_unit_test(no_text_starts_a_formula_wherever_it_is_split),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

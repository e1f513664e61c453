#include "evidence/literal_values.h"

#include <errno.h>

#include "support/test.h"

TEST(a_varied_number_stays_within_its_type) {
    const struct {
        LiteralType type;
        const char *value;
        int64_t least;
        int64_t most;
    } cases[] = {{LITERAL_INT, "2147483647", INT32_MIN, INT32_MAX},
                 {LITERAL_INT, "-2147483648", INT32_MIN, INT32_MAX},
                 {LITERAL_LONG, "-9223372036854775808", INT64_MIN, INT64_MAX},
                 {LITERAL_BYTE, "100", INT8_MIN, INT8_MAX},
                 {LITERAL_CHAR, "0", 0, UINT16_MAX}};
    Arena arena = {0};
    Random random = {1};
    for (size_t i = 0; i < 100 * COUNT_OF(cases); i++) {
        size_t at = i % COUNT_OF(cases);
        const char *text =
            literal_vary(cases[at].type, cases[at].value, &(Strings){0}, &random, &arena);
        errno = 0;
        int64_t value = strtoll(text, NULL, 10);
        assert_true(errno == 0 && cases[at].least <= value && value <= cases[at].most);
    }
    arena_free(&arena);
}

TEST(a_varied_string_stays_utf8_and_is_sometimes_null_or_empty) {
    Arena arena = {0};
    Random random = {1};
    uint32_t nulls = 0;
    uint32_t empty = 0;
    for (int round = 0; round < 500; round++) {
        const char *varied =
            literal_vary(LITERAL_STRING, "a\u00e9\u20acb\u00fc", &(Strings){0}, &random, &arena);
        Text text = text_of(varied ? varied : "null");
        nulls += !varied;
        empty += text.size == 0;
        for (size_t at = 0; at < text.size; at += text_utf8_length(text, at)) {
            assert_true(text_utf8_length(text, at) > 0);
        }
    }
    assert_true(nulls > 0 && empty > 0);
    arena_free(&arena);
}

TEST(values_are_written_as_java_does) {
    Arena arena = {0};
    assert_string_equal(literal_in_java(LITERAL_STRING, "a\"\n\\\1", &arena),
                        "\"a\\\"\\n\\\\\\u0001\"");
    assert_string_equal(literal_in_java(LITERAL_CHAR, "39", &arena), "'\\''");
    assert_string_equal(literal_in_java(LITERAL_BOOLEAN, "1", &arena), "true");
    assert_string_equal(literal_in_java(LITERAL_LONG, "-3", &arena), "-3L");
    assert_string_equal(literal_in_java(LITERAL_FLOAT, "1.5", &arena), "1.5f");
    assert_string_equal(literal_in_java(LITERAL_DOUBLE, "-Infinity", &arena),
                        "Double.NEGATIVE_INFINITY");
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_varied_number_stays_within_its_type),
        cmocka_unit_test(a_varied_string_stays_utf8_and_is_sometimes_null_or_empty),
        cmocka_unit_test(values_are_written_as_java_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

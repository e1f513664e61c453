#include <math.h>

#include "inputs/dictionary.h"
#include "support/test.h"

TEST(a_literal_is_written_as_java_reads_it) {
    static const uint16_t UNITS[] = {'"', '\n', '\\', 0xE9, 0xD83D};
    const struct {
        Value value;
        const char *text;
    } cases[] = {
        {value_of_whole(VALUE_BYTE, 255), "(byte) -1"},
        {value_of_whole(VALUE_INT, 1LL << 31), "Integer.MIN_VALUE"},
        {value_of_whole(VALUE_LONG, 7), "7L"},
        {value_of_whole(VALUE_CHAR, '\''), "'\\''"},
        {value_of_real(VALUE_FLOAT, 0.1), "0.1f"},
        {value_of_real(VALUE_DOUBLE, 1000), "1000.0"},
        {value_of_real(VALUE_DOUBLE, 0.1 + 0.2), "0.30000000000000004"},
        {value_of_real(VALUE_DOUBLE, -INFINITY), "Double.NEGATIVE_INFINITY"},
        {{VALUE_STRING, COUNT_OF(UNITS), .units = UNITS}, "\"\\\"\\n\\\\\\u00e9\\ud83d\""},
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(value_in_java(cases[i].value, &arena), cases[i].text);
    }
    arena_free(&arena);
}

TEST(a_string_becomes_utf8_and_half_a_character_a_question_mark) {
    static const uint16_t UNITS[] = {'a', 0xE9, 0x20AC, 0xD83D, 0xDE00, 0xD83D};
    Arena arena = {0};
    assert_string_equal(
        value_text((Value){VALUE_STRING, COUNT_OF(UNITS), .units = UNITS}, &arena).data,
        "a\xC3\xA9\xE2\x82\xAC\xF0\x9F\x98\x80?");
    arena_free(&arena);
}

TEST(varied_literals_keep_their_kind_and_survive_the_wire) {
    Dictionary dictionary = {0};
    Random random = {1};
    Arena arena = {0};
    dictionary_add(&dictionary, SOURCE_CODE, value_of_bytes(text_of("key=12, Other"), &arena));
    for (ValueKind kind = VALUE_BOOLEAN; kind < VALUE_KINDS; kind++) {
        Value value = dictionary_draw(&dictionary, SOURCE_ANY, kind, &random);
        Map seen = {0};
        for (int i = 0; i < 3000; i++) {
            value = dictionary_vary(&dictionary, SOURCE_ANY, value, &random, &arena);
            Buffer *bytes = arena_buffer(&arena);
            value_write(bytes, value);
            Value read = value_read(&(WireReader){.rest = buffer_text(bytes)}, &arena);
            assert_int_equal(read.kind, kind);
            assert_int_equal(value_hash(read), value_hash(value));
            assert_true(kind >= VALUE_FLOAT || value_cast(value, kind).whole == value.whole);
            map_add(&seen, value_hash(value));
        }
        assert_true(seen.count >= (kind == VALUE_BOOLEAN ? 2U : 100U));
        map_free(&seen);
    }
    dictionary_free(&dictionary);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_literal_is_written_as_java_reads_it),
        cmocka_unit_test(a_string_becomes_utf8_and_half_a_character_a_question_mark),
        cmocka_unit_test(varied_literals_keep_their_kind_and_survive_the_wire),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "inputs/neighbours.h"
#include "support/test.h"

static void assert_neighbours(Value literal, Arena *arena, const char *expected) {
    Values *neighbours = arena_array(arena);
    neighbours_of_literal(literal, arena, neighbours);
    const char *all = "";
    array_each(value, neighbours) {
        all = arena_format(arena, "%s%s ", all, value_in_java(*value, arena));
    }
    assert_string_equal(all, expected);
}

TEST(each_word_of_a_text_is_dropped_and_each_number_moved) {
    Arena arena = {0};
    assert_neighbours(value_of_bytes(text_of("at 09"), &arena), &arena,
                      "\"\" \" 09\" \"at09\" \"at 08\" \"at 10\" \"at \" ");
    arena_free(&arena);
}

TEST(numbers_wrap_around_as_in_java) {
    Arena arena = {0};
    assert_neighbours(value_of_whole(VALUE_INT, INT32_MAX), &arena,
                      "Integer.MIN_VALUE 2147483646 0 -2147483647 ");
    assert_neighbours(value_of_whole(VALUE_BOOLEAN, 1), &arena, "false ");
    assert_neighbours(value_of_result(0), &arena, "");
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_word_of_a_text_is_dropped_and_each_number_moved),
        cmocka_unit_test(numbers_wrap_around_as_in_java),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "support/test.h"
#include "testing/frames.h"

#define CALLERS "a.Maze solve 9\njava.lang.reflect.Method invoke 568\n"

static const char IN_LOOP[] = "java.util.HashMap get 556\na.Maze walk 30 *\n" CALLERS;
static const char IN_CALLEE[] = "a.Cell next 4 *\na.Maze walk 31\n" CALLERS;
static const char ELSEWHERE[] = "java.util.HashMap get 556\na.Maze draw 50 *\n" CALLERS;

static bool alike(const char *frames, const char *other) {
    return frames_are_stuck_like(frames, &STRINGS_OF(&other, 1));
}

TEST(the_mark_of_the_place_is_no_part_of_its_line) {
    Text rest = text_of(IN_CALLEE);
    Frame frame;
    assert_true(frames_next(&rest, &frame));
    assert_int_equal(frame.line, 4);
}

TEST(either_test_may_be_caught_in_a_method_that_the_loop_calls) {
    assert_true(alike(IN_LOOP, IN_LOOP));
    assert_true(alike(IN_LOOP, IN_CALLEE));
    assert_true(alike(IN_CALLEE, IN_LOOP));
}

TEST(shared_callers_and_library_methods_make_no_loop_the_same) {
    assert_false(alike(IN_LOOP, ELSEWHERE));
    assert_false(alike("java.lang.Object wait 0\n", "java.lang.Object wait 0\n"));
    assert_false(alike("", IN_LOOP));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_mark_of_the_place_is_no_part_of_its_line),
        cmocka_unit_test(either_test_may_be_caught_in_a_method_that_the_loop_calls),
        cmocka_unit_test(shared_callers_and_library_methods_make_no_loop_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

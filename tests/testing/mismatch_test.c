#include "base/array.h"
#include "support/test.h"
#include "testing/mismatch.h"

TEST(the_values_of_each_framework_are_read) {
    static const char *const cases[][3] = {
        {"expected:<12> but was:<10>", "12", "10"},
        {"the sum expected:<-1.0> but was:<2.5>", "-1.0", "2.5"},
        {"expected:<H[e]llo> but was:<H[a]llo>", "Hello", "Hallo"},
        {"expected:<a[ ]b> but was:<a[]b>", "a b", "ab"},
        {"total ==> expected: <[1]> but was: <[2]>", "[1]", "[2]"},
        {"expected: <> but was: <x>", "", "x"},
        {"expected [3] but found [4]", "3", "4"},
        {"\nexpected: \"on\"\n but was: \"off\"", "on", "off"},
        {"\nExpected: is <3>\n     but: was <4>", "3", "4"},
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Mismatch mismatch;
        assert_true(mismatch_read(cases[i][0], &arena, &mismatch));
        assert_string_equal(mismatch.expected, cases[i][1]);
        assert_string_equal(mismatch.actual, cases[i][2]);
    }
    arena_free(&arena);
}

TEST(other_messages_give_no_values) {
    static const char *const messages[] = {NULL, "", "expected:<1>", "expected:<1> but was:<",
                                           "expected:<1> but was:<2"};
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(messages); i++) {
        assert_false(mismatch_read(messages[i], &arena, &(Mismatch){0}));
    }
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_values_of_each_framework_are_read),
        cmocka_unit_test(other_messages_give_no_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "support/test.h"
#include "testing/first_failure.h"
#include "testing/frames.h"

static bool is_repeated(const char *first_frames, const char *later_frames) {
    Test test = {.name = "CartTest::adds", .exception = "Oops", .frames = first_frames};
    FirstFailure first = first_failure_of(&test);
    TestResult result = {.exception = first.exception,
                         .line = first.line,
                         .thrower = frames_hash_thrower(text_of(later_frames))};
    return first_failure_is_repeated(&first, &result, true);
}

TEST(a_generated_class_throws_the_same_failure_under_another_number) {
    assert_true(is_repeated("Cart$MockitoMock$504688965 add -1\n", "Cart$MockitoMock$77 add -1\n"));
    assert_true(is_repeated("jdk.proxy2.$Proxy9 add -1\n", "jdk.proxy31.$Proxy14 add -1\n"));
    assert_false(is_repeated("Cart$MockitoMock$77 add -1\n", "Till$MockitoMock$77 add -1\n"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_generated_class_throws_the_same_failure_under_another_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "support/test.h"
#include "testing/environment.h"
#include "testing/failure_groups.h"

/* `covered` has a digit for each statement. No exception makes a passing test. */
static void add_test(Spectrum *spectrum, const char *exception, const char *covered) {
    if (spectrum->classes.count == 0) {
        array_push(&spectrum->classes, (TestClass){.name = "T"});
    }
    Text key = text_of(arena_format(&spectrum->arena, "T::t%u", spectrum->tests.count));
    spectrum_add(spectrum, 0, key, key);
    Test *test = array_last(&spectrum->tests);
    test->role = exception ? ROLE_FAILING : ROLE_PASSING;
    test->outcome = exception ? OUTCOME_FAILED : OUTCOME_PASSED;
    test->exception = exception ? exception : "";
    for (; *covered; covered++) {
        array_push(&test->covered, (uint32_t)(*covered - '0'));
    }
}

/* `expected` has the group's number for each failing test. */
static void assert_groups(const Spectrum *spectrum, Indices passed_before, const char *expected) {
    FailureGroups groups = {0};
    Buffer numbers = {0};
    failure_groups_find(spectrum, 10, &passed_before, &groups);
    for (uint32_t i = 0; i < spectrum->tests.count; i++) {
        if (spectrum->tests.items[i].role == ROLE_FAILING) {
            buffer_format(&numbers, "%u", failure_groups_of(&groups, i));
        }
    }
    assert_string_equal(buffer_text(&numbers).data, expected);
    buffer_free(&numbers);
    failure_groups_free(&groups);
}

TEST(coverage_exception_and_history_each_tell_causes_apart) {
    Spectrum spectrum = {0};
    add_test(&spectrum, "A", "012");
    add_test(&spectrum, "A", "013"); /* shares statement 1, which few tests run */
    add_test(&spectrum, "B", "014"); /* likewise, but throws otherwise */
    add_test(&spectrum, "A", "05");  /* shares only the set-up */
    add_test(&spectrum, "B", "05");  /* runs the same rare code */
    add_test(&spectrum, NULL, "01");
    add_test(&spectrum, NULL, "06");
    add_test(&spectrum, NULL, "06");
    assert_groups(&spectrum, (Indices){0}, "00122");
    assert_groups(&spectrum, (Indices){(uint32_t[]){1}, 1, 0}, "10233");
    spectrum_free(&spectrum);
}

TEST(only_what_the_machine_lacks_is_set_aside) {
    Spectrum spectrum = {0};
    add_test(&spectrum, "java.net.ConnectException", "");
    add_test(&spectrum, "java.lang.RuntimeException", "");
    spectrum.tests.items[1].frames = "java.awt.GraphicsEnvironment checkHeadless 166\n";
    environment_set_aside(&spectrum, &(TestChoice){0}, NULL);
    assert_int_equal(spectrum.tests.items[0].role,
                     ROLE_FAILING); /* the project's own server may be broken */
    assert_string_equal(spectrum.tests.items[1].reason, "needs a display");
    uint64_t hash = spectrum_hash_failed(&spectrum);

    add_test(&spectrum, "org.junit.ComparisonFailure", "");
    spectrum.tests.items[2].message = "expected:<Network is unreachable> but was:<null>";
    environment_set_aside(&spectrum, &(TestChoice){0}, NULL);
    assert_int_equal(spectrum.tests.items[0].role, ROLE_ASIDE);
    assert_int_equal(spectrum.tests.items[2].role, ROLE_FAILING);
    assert_true(hash != 0 && hash != spectrum_hash_failed(&spectrum));
    spectrum_free(&spectrum);
}

TEST(tests_after_a_broken_initializer_share_its_reason) {
    Spectrum spectrum = {0};
    add_test(&spectrum, "java.lang.ExceptionInInitializerError", "");
    add_test(&spectrum, "java.lang.NoClassDefFoundError", "");
    spectrum.tests.items[1].message = "Could not initialize class shop.Database";
    environment_set_aside(&spectrum, &(TestChoice){0}, NULL);
    assert_int_equal(spectrum_count(&spectrum, ROLE_FAILING), 2);
    spectrum.tests.items[0].causes = "Could not find a valid Docker environment.\n";
    environment_set_aside(&spectrum, &(TestChoice){0}, NULL);
    assert_string_equal(spectrum.tests.items[1].reason, "needs Docker");
    spectrum_free(&spectrum);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(coverage_exception_and_history_each_tell_causes_apart),
        cmocka_unit_test(only_what_the_machine_lacks_is_set_aside),
        cmocka_unit_test(tests_after_a_broken_initializer_share_its_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

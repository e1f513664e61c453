#include "testing/order_dependence.h"

#include <string.h>

#include "testing/frames.h"

FailureMatch failure_match(const Test *test, const TestResult *result) {
    if (!result->ran || !outcome_is_failure(result->outcome)) {
        return MATCH_NOTHING;
    }
    if (strcmp(result->thrown, test->exception) != 0) { /* it may still be the same failure */
        return result->exception == exception_hash(text_of(test->exception)) ? MATCH_MESSAGE
                                                                             : MATCH_FAILS;
    }
    if (result->line != frames_test_line(test->name, text_of(test->frames))) {
        return MATCH_EXCEPTION;
    }
    return strcmp(result->message, test->message) != 0 ? MATCH_LINE : MATCH_MESSAGE;
}

bool order_dependence_find(Spectrum *spectrum, const Indices *tests, TestResult *results,
                           RunTests run, void *context, Error *error) {
    Indices suspects = {0};
    for (uint32_t i = 0; i < tests->count; i++) {
        Test *test = &spectrum->tests.items[tests->items[i]];
        if (!test->needs_earlier && !test_is_class(test) &&
            !spectrum_is_first_of_class(spectrum, tests->items[i]) &&
            failure_match(test, &results[i]) < MATCH_MESSAGE) {
            test->needs_earlier = true;
            array_push(&suspects, tests->items[i]);
        }
    }
    TestResult *later = memory_zeroed(suspects.count + 1, sizeof(TestResult));
    bool ok = suspects.count == 0 || run(context, &suspects, later, error);
    for (uint32_t i = 0; ok && i < suspects.count; i++) {
        Test *test = &spectrum->tests.items[suspects.items[i]];
        TestResult *alone = &results[indices_find(tests, suspects.items[i])];
        test->needs_earlier = failure_match(test, &later[i]) > failure_match(test, alone);
        *alone = test->needs_earlier ? later[i] : *alone;
    }
    free(later);
    array_free(&suspects);
    return ok;
}

void order_dependence_share_coverage(Spectrum *spectrum, uint32_t test) {
    Indices tests = {0};
    rerun_list_tests(spectrum, &(Rerun){.tests = &test, .count = 1}, &tests);
    array_each(earlier, &tests) {
        if (*earlier != test) {
            indices_merge(&spectrum->tests.items[test].covered,
                          &spectrum->tests.items[*earlier].covered);
        }
    }
    array_free(&tests);
}

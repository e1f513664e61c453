#include "evidence/comparison.h"

#include "support/test.h"

static TraceEvent call(uint64_t key, Ending ending, const char *result) {
    return (TraceEvent){.kind = TRACED_METHOD,
                        .site = "A f",
                        .text = "f()",
                        .key = key,
                        .ending = ending,
                        .result = result,
                        .result_hash = text_hash(text_of(result), ending)};
}

static Trace trace_of(TraceEvent *event) {
    return (Trace){.ran = true, .events = {event, 1, 0}};
}

static Effect effect(TraceEvent before, TraceEvent again, TraceEvent after) {
    Trace traces[] = {trace_of(&before), trace_of(&again), trace_of(&after)};
    Map noisy_sites = {0};
    comparison_find_noise(&traces[0], &traces[1], &noisy_sites);
    Effect found = comparison_of(&traces[0], &traces[1], &traces[2], &noisy_sites).effect;
    map_free(&noisy_sites);
    return found;
}

TEST(a_difference_is_classed_by_how_the_calls_end) {
    TraceEvent one = call(1, ENDING_RETURNED_VALUE, "1");
    TraceEvent refusal = call(1, ENDING_THREW, "java.lang.IllegalStateException");
    TraceEvent crash = call(1, ENDING_THREW, "java.lang.NullPointerException");
    TraceEvent writing = one;
    writing.state_hash = 7;
    assert_int_equal(effect(one, one, one), EFFECT_NONE);
    assert_int_equal(effect(one, one, call(1, ENDING_RETURNED_VALUE, "2")), EFFECT_RESULT);
    assert_int_equal(effect(one, one, writing), EFFECT_STATE);
    assert_int_equal(effect(refusal, refusal, one), EFFECT_LOST_CHECK);
    assert_int_equal(effect(crash, crash, one), EFFECT_RESULT);
    assert_int_equal(effect(one, one, refusal), EFFECT_RESULT);
    assert_int_equal(effect(one, one, crash), EFFECT_CRASH);
    assert_int_equal(effect(one, one, call(1, ENDING_HUNG, "")), EFFECT_CRASH);
}

TEST(other_inputs_and_unsteady_results_are_not_compared) {
    TraceEvent one = call(1, ENDING_RETURNED_VALUE, "1");
    TraceEvent two = call(1, ENDING_RETURNED_VALUE, "2");
    TraceEvent writing = one;
    writing.state_hash = 7;
    assert_int_equal(effect(one, one, call(2, ENDING_RETURNED_VALUE, "2")), EFFECT_NONE);
    assert_int_equal(effect(one, two, call(1, ENDING_RETURNED_VALUE, "3")), EFFECT_NONE);
    assert_int_equal(effect(one, writing, writing), EFFECT_NONE);
    assert_int_equal(effect(one, writing, two), EFFECT_RESULT);
}

TEST(a_race_on_one_input_hides_the_inside_of_objects_on_the_others) {
    TraceEvent events[] = {call(1, ENDING_RETURNED_VALUE, "Reader"),
                           call(1, ENDING_RETURNED_VALUE, "Reader")};
    events[0].kind = events[1].kind = TRACED_TEST_CALL;
    events[1].result_hash++;
    Trace usual = trace_of(&events[0]);
    Trace raced = trace_of(&events[1]);
    Map sites = {0};
    comparison_find_noise(&usual, &(Trace){0}, &sites);
    assert_int_equal(comparison_of(&usual, &usual, &raced, &sites).effect, EFFECT_RESULT);
    assert_int_not_equal(trace_hash_results(&usual, &sites), trace_hash_results(&raced, &sites));
    comparison_find_noise(&usual, &raced, &sites);
    assert_int_equal(comparison_of(&usual, &usual, &raced, &sites).effect, EFFECT_NONE);
    assert_int_equal(trace_hash_results(&usual, &sites), trace_hash_results(&raced, &sites));
    map_free(&sites);
}

TEST(a_damaged_recording_gives_no_trace) {
    Arena arena = {0};
    TestResult result = {.ran = true};
    static const char WHOLE[12] = {0};
    assert_true(trace_read((Text){WHOLE, sizeof WHOLE}, &result, "A::b", &arena).ran);
    for (size_t size = 0; size < sizeof WHOLE; size++) {
        assert_false(trace_read((Text){WHOLE, size}, &result, "A::b", &arena).ran);
    }
    arena_free(&arena);
}

TEST(an_assertion_is_new_if_it_gets_other_values_or_was_not_reached) {
    TraceEvent events[] = {call(1, ENDING_RETURNED_VALUE, "1"), call(1, ENDING_RETURNED_VALUE, "2"),
                           call(2, ENDING_RETURNED_VALUE, "1")};
    Trace traces[] = {trace_of(&events[0]), trace_of(&events[1]), trace_of(&events[2])};
    assert_int_equal(comparison_count_new_assertions(&traces[0], &traces[1]), 0);
    for (size_t i = 0; i < COUNT_OF(events); i++) {
        events[i].kind = TRACED_ASSERTION;
        assert_int_equal(comparison_count_new_assertions(&traces[0], &traces[i]), i > 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_difference_is_classed_by_how_the_calls_end),
        cmocka_unit_test(other_inputs_and_unsteady_results_are_not_compared),
        cmocka_unit_test(a_race_on_one_input_hides_the_inside_of_objects_on_the_others),
        cmocka_unit_test(a_damaged_recording_gives_no_trace),
        cmocka_unit_test(an_assertion_is_new_if_it_gets_other_values_or_was_not_reached),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

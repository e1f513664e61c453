#include "inputs/input_run.h"
#include "support/test.h"

/* a(); b(result of a); c(7); d(result of b, result of c) */
static Input four_calls(Api *api, Arena *arena) {
    static const char *const KEYS[] = {"a", "b", "c", "d"};
    const Value arguments[][2] = {{{0}},
                                  {value_of_result(0)},
                                  {value_of_whole(VALUE_INT, 7)},
                                  {value_of_result(1), value_of_result(2)}};
    Input input = input_draft(&(Input){0}, arena);
    for (uint32_t i = 0; i < COUNT_OF(KEYS); i++) {
        InputCall call = input_call(api, api_member(api, text_of(KEYS[i])), (i + 1) / 2, arena);
        for (uint32_t k = 0; k < call.count; k++) {
            call.arguments[k] = arguments[i][k];
        }
        assert_true(input_insert(&input, i, call));
    }
    return input;
}

TEST(results_follow_their_calls_when_others_come_and_go) {
    Api api = {0};
    Arena arena = {0};
    Input input = four_calls(&api, &arena);
    Input other = four_calls(&api, &arena);
    uint32_t at = 2;
    assert_true(input_splice(&input, &at, &other, &arena));
    assert_int_equal(at, 6);
    assert_int_equal(input.calls.items[5].arguments[1].whole, 4);
    assert_int_equal(input.calls.items[7].arguments[0].whole, 1);
    assert_int_equal(input.calls.items[7].arguments[1].whole, 6);
    input_remove(&input, 1 << 2 | 1 << 4);
    assert_int_equal(input_hash(&input), input_hash(&other));
    input_remove(&input, 1);
    assert_int_equal(input.calls.count, 1);
    api_free(&api);
    arena_free(&arena);
}

TEST(a_written_input_is_read_again_and_a_part_of_one_is_refused) {
    Api api = {0};
    Arena arena = {0};
    Input input = four_calls(&api, &arena);
    Buffer *bytes = arena_buffer(&arena);
    inputs_write(bytes, &api, &input, &(uint64_t){9}, 1);
    for (size_t size = 0; size <= bytes->size; size++) {
        WireReader in = {.rest = {bytes->data, size}};
        Input read = input_read(&in, &api, &arena);
        assert_int_equal(in.failed, size < bytes->size);
        assert_true(in.failed || input_hash(&read) == input_hash(&input));
    }
    api_free(&api);
    arena_free(&arena);
}

TEST(runs_differ_at_the_first_call_that_a_caller_sees_otherwise) {
    Api api = {0};
    Arena arena = {0};
    Input input = four_calls(&api, &arena);
    CallRun calls[] = {{.seen = 1}, {.seen = 2}, {.seen = 3}, {.seen = 4}};
    CallRun others[] = {{.seen = 1, .state = 5}, {.seen = 9}, {.seen = 3}, {.seen = 4}};
    InputRun a = {ENDING_RETURNED, {calls, 4, 0}, .exception = ""};
    InputRun b = {ENDING_RETURNED, {others, 4, 0}, .exception = ""};
    assert_int_equal(input_runs_differ(&input, &a, &b), 1);
    input.calls.items[1].is_noisy = true;
    assert_int_equal(input_runs_differ(&input, &a, &b), NONE);
    b = (InputRun){ENDING_THREW, {others, 3, 0}, .exception = "Stop"};
    assert_int_equal(input_runs_differ(&input, &a, &b), 3);
    b.ending = ENDING_EXHAUSTED;
    assert_int_equal(input_runs_differ(&input, &a, &b), NONE);
    api_free(&api);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(results_follow_their_calls_when_others_come_and_go),
        cmocka_unit_test(a_written_input_is_read_again_and_a_part_of_one_is_refused),
        cmocka_unit_test(runs_differ_at_the_first_call_that_a_caller_sees_otherwise),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

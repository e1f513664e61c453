#include "inputs/input_run.h"

#include <string.h>

static const char *const CRASHES[] = {
    "java.lang.NullPointerException",
    "java.lang.ArrayIndexOutOfBoundsException",
    "java.lang.StringIndexOutOfBoundsException",
    "java.lang.NegativeArraySizeException",
    "java.lang.ClassCastException",
    "java.lang.StackOverflowError",
    NULL,
};

InputRun input_run_read(WireReader *in, const Input *input, const Indices *types, Arena *arena) {
    InputRun run = {.ending = wire_below(in, ENDINGS)};
    run.steps = wire_u64(in);
    run.reached_at = wire_u32(in);
    run.returned = wire_u64(in);
    run.features.count = wire_count(in, 4);
    run.features.items = arena_alloc(arena, run.features.count, sizeof(uint32_t));
    array_each(feature, &run.features) {
        *feature = wire_below(in, FEATURE_COUNT);
    }
    run.operands.count = wire_count(in, 8);
    run.operands.items = arena_alloc(arena, run.operands.count, sizeof(Value));
    array_each(operand, &run.operands) {
        *operand = value_read(in, arena);
    }
    run.exception = arena_string(arena, wire_text(in));
    run.thrown_at = arena_string(arena, wire_text(in));
    run.divided_by_zero = wire_u32(in) != 0;
    run.calls.count = wire_below(in, input->calls.count + 1);
    run.calls.items = arena_alloc(arena, run.calls.count, sizeof(CallRun));
    array_each(call, &run.calls) {
        call->seen = wire_u64(in);
        call->state = wire_u64(in);
        uint32_t type = wire_u32(in);
        call->type = type < types->count ? types->items[type] : NONE;
        call->is_mock = wire_u32(in) != 0;
    }
    run.gave_object = wire_u32(in) != 0;
    run.result = value_read(in, arena);
    in->failed |= (run.ending == ENDING_RETURNED) != (run.calls.count == input->calls.count) ||
                  (run.reached_at != NONE && run.reached_at >= input->calls.count) ||
                  run.result.kind == VALUE_RESULT;
    return run;
}

InputRun input_run_copy(const InputRun *run, Arena *arena) {
    InputRun copy = *run;
    copy.calls.items = arena_alloc(arena, run->calls.count, sizeof(CallRun));
    for (uint32_t i = 0; i < run->calls.count; i++) {
        copy.calls.items[i] = run->calls.items[i];
    }
    copy.exception = arena_string(arena, text_of(run->exception));
    copy.thrown_at = arena_string(arena, text_of(run->thrown_at));
    copy.features = (Indices){0};
    copy.operands = (Values){0};
    copy.result = value_copy(run->result, arena);
    return copy;
}

Ending input_run_ending(const InputRun *run, uint32_t call) {
    return call < run->calls.count ? ENDING_RETURNED : run->ending;
}

uint32_t input_runs_differ(const Input *input, const InputRun *a, const InputRun *b) {
    uint32_t both = MIN(MIN(a->calls.count, b->calls.count), input->calls.count);
    for (uint32_t i = 0; i < both; i++) {
        if (a->calls.items[i].seen != b->calls.items[i].seen && !input->calls.items[i].is_noisy) {
            return i;
        }
    }
    Ending first = input_run_ending(a, both);
    Ending second = input_run_ending(b, both);
    bool is_alike =
        first == second && (first != ENDING_THREW || strcmp(a->exception, b->exception) == 0);
    return is_alike || both == input->calls.count || MAX(first, second) >= ENDING_INVALID ? NONE
                                                                                          : both;
}

bool exception_is_crash(const char *name) {
    return text_any(text_is, text_of(name), CRASHES);
}

bool input_run_crashed(const InputRun *run) {
    return run->ending == ENDING_HUNG || run->divided_by_zero ||
           (run->ending == ENDING_THREW && exception_is_crash(run->exception));
}

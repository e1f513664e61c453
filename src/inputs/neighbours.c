#include "inputs/neighbours.h"

#include <inttypes.h>

#include "inputs/dictionary.h"

enum { MOST_NEIGHBOURS = 48, MOST_OF_TEXT = 32, MOST_ARGUMENTS = 8, MANY_QUERIES = 8 };

static void add_texts(Value text, Arena *arena, Values *neighbours) {
    Value none = {VALUE_STRING, 0, .units = text.units};
    uint32_t most = neighbours->count + MOST_OF_TEXT;
    array_push(neighbours, none);
    for (uint32_t at = 0, end = 0; at < text.length && neighbours->count < most; at = end) {
        end = string_word_end(text, at);
        int64_t number = 0;
        bool is_number =
            string_is_number((Value){VALUE_STRING, end - at, .units = text.units + at}, &number);
        for (int64_t step = -1; is_number && step <= 1; step += 2) {
            const char *moved = arena_format(arena, "%0*" PRId64, (int)(end - at), number + step);
            array_push(neighbours, string_replace(text, at, end - at,
                                                  value_of_bytes(text_of(moved), arena), arena));
        }
        if (end - at < text.length) {
            array_push(neighbours, string_replace(text, at, end - at, none, arena));
        }
    }
}

void neighbours_of_literal(Value literal, Arena *arena, Values *neighbours) {
    uint64_t whole = (uint64_t)literal.whole;
    const uint64_t wholes[] = {whole + 1, whole - 1, 0, 0 - whole};
    if (literal.kind == VALUE_STRING) {
        add_texts(literal, arena, neighbours);
    } else if (literal.kind == VALUE_BOOLEAN) {
        array_push(neighbours, value_of_whole(literal.kind, !literal.whole));
    }
    for (size_t i = 0; value_is_whole(literal) && i < COUNT_OF(wholes); i++) {
        array_push(neighbours, value_of_whole(literal.kind, (int64_t)wholes[i]));
    }
    if (value_is_real(literal)) {
        const double reals[] = {literal.real * 1.25, literal.real * 0.75, 0, -literal.real};
        for (size_t i = 0; i < COUNT_OF(reals); i++) {
            array_push(neighbours, value_of_real(literal.kind, reals[i]));
        }
    }
}

/* Without the earlier calls that only give a result, such as a test's other checks. */
static Input without_queries(const Input *input, const Api *api, Arena *arena) {
    Input draft = input_draft(input, arena);
    for (uint32_t at = draft.calls.count - 1; at-- > 0;) {
        if (input_count_uses(&draft, at) == 0 && !api_is_void(api, draft.calls.items[at].member)) {
            input_remove(&draft, (uint64_t)1 << at);
        }
    }
    return draft;
}

void neighbours_add(const Input *input, const Api *api, Arena *arena, Inputs *neighbours) {
    uint32_t most = neighbours->count + MOST_NEIGHBOURS;
    Input bare = without_queries(input, api, arena);
    if (bare.calls.count + MANY_QUERIES <= input->calls.count) {
        array_push(neighbours, bare);
        input = &bare;
    }
    Values *values = arena_array(arena);
    for (uint32_t at = input->calls.count; at-- > 0;) {
        const InputCall *call = &input->calls.items[at];
        uint32_t count = api->members.items[call->member].is_fixed ? 0 : call->count;
        for (uint32_t k = 0; k < MIN(count, MOST_ARGUMENTS); k++) {
            values->count = 0;
            neighbours_of_literal(call->arguments[k], arena, values);
            for (uint32_t i = 0; i < values->count && neighbours->count < most; i++) {
                array_push(neighbours, input_draft(input, arena));
                array_last(neighbours)->calls.items[at].arguments[k] = values->items[i];
            }
        }
    }
}

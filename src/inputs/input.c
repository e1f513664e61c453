#include "inputs/input.h"

#include <string.h>

#include "base/random.h"

enum { CALL_SIZE = 10, CONSTANT_SIZE = 3 };

static Input copy_calls(const Input *input, uint32_t capacity, Arena *arena) {
    Input copy = *input;
    copy.calls.items = arena_alloc(arena, capacity, sizeof(InputCall));
    copy.calls.capacity = capacity;
    for (uint32_t i = 0; i < input->calls.count; i++) {
        const InputCall *call = &input->calls.items[i];
        copy.calls.items[i] = *call;
        copy.calls.items[i].arguments = arena_alloc(arena, call->count, sizeof(Value));
        memcpy(copy.calls.items[i].arguments, call->arguments, call->count * sizeof(Value));
    }
    return copy;
}

Input input_draft(const Input *input, Arena *arena) {
    return copy_calls(input, MOST_CALLS, arena);
}

Input input_copy(const Input *input, Arena *arena) {
    Input copy = copy_calls(input, input->calls.count, arena);
    array_each(call, &copy.calls) {
        for (uint32_t i = 0; i < call->count; i++) {
            call->arguments[i] = value_copy(call->arguments[i], arena);
        }
    }
    return copy;
}

InputCall input_call(const Api *api, uint32_t member, uint32_t count, Arena *arena) {
    const ApiMember *called = &api->members.items[member];
    /* Which numbers hash codes are is no part of any behaviour. */
    return (InputCall){member, called->result, count, strcmp(called->name, "hashCode") == 0,
                       arena_alloc(arena, count, sizeof(Value))};
}

bool input_insert(Input *draft, uint32_t at, InputCall call) {
    if (draft->calls.count == draft->calls.capacity) {
        return false;
    }
    for (uint32_t i = draft->calls.count++; i > at; i--) {
        InputCall *moved = &draft->calls.items[i];
        *moved = moved[-1];
        for (Value *each = moved->arguments; each < moved->arguments + moved->count; each++) {
            each->whole += each->kind == VALUE_RESULT && each->whole >= at;
        }
    }
    draft->calls.items[at] = call;
    return true;
}

bool input_splice(Input *draft, uint32_t *at, const Input *other, Arena *arena) {
    if (draft->calls.count + other->calls.count > draft->calls.capacity) {
        return false;
    }
    Input copy = copy_calls(other, other->calls.count, arena);
    uint32_t first = *at;
    array_each(call, &copy.calls) {
        for (Value *each = call->arguments; each < call->arguments + call->count; each++) {
            each->whole += each->kind == VALUE_RESULT ? first : 0;
        }
        input_insert(draft, (*at)++, *call);
    }
    return true;
}

void input_remove(Input *draft, uint64_t calls) {
    uint32_t places[MOST_CALLS];
    uint32_t kept = 0;
    for (uint32_t i = 0; i < draft->calls.count; i++) {
        InputCall call = draft->calls.items[i];
        bool stays = !(calls >> i & 1);
        for (Value *each = call.arguments; stays && each < call.arguments + call.count; each++) {
            if (each->kind == VALUE_RESULT) {
                each->whole = each->whole < i ? places[each->whole] : NONE;
                stays = each->whole != NONE;
            }
        }
        places[i] = stays ? kept : NONE;
        draft->calls.items[kept] = call;
        kept += stays;
    }
    draft->calls.count = kept;
}

uint32_t input_count_uses(const Input *input, uint32_t call) {
    uint32_t uses = 0;
    for (uint32_t i = call + 1; i < input->calls.count; i++) {
        const InputCall *user = &input->calls.items[i];
        for (uint32_t k = 0; k < user->count; k++) {
            uses += user->arguments[k].kind == VALUE_RESULT && user->arguments[k].whole == call;
        }
    }
    return uses;
}

static bool is_constant(const Api *api, const InputCall *call) {
    ApiMemberKind kind = api->members.items[call->member].kind;
    return kind == API_STATIC_FIELD || kind >= API_ARRAY;
}

void input_prune(Input *draft, const Api *api) {
    for (uint32_t i = draft->calls.count; i-- > 0;) {
        if (i + 1 < draft->calls.count && is_constant(api, &draft->calls.items[i]) &&
            input_count_uses(draft, i) == 0) {
            input_remove(draft, (uint64_t)1 << i);
        }
    }
}

bool input_uses_set_up(const Input *input, const Api *api) {
    const InputCall *calls = input->calls.items;
    return array_find(call, &input->calls,
                      api->members.items[call->member].kind == API_FIELD &&
                          call->arguments->kind == VALUE_RESULT &&
                          api->members.items[calls[call->arguments->whole].member].kind ==
                              API_TEST);
}

uint64_t input_hash(const Input *input) {
    uint64_t hash = 0;
    array_each(call, &input->calls) {
        hash = random_mix(hash + call->member + 1);
        for (uint32_t i = 0; i < call->count; i++) {
            hash = random_mix(hash + value_hash(call->arguments[i]));
        }
    }
    return hash;
}

uint32_t input_size(const Input *input, const Api *api) {
    uint32_t size = 0;
    array_each(call, &input->calls) {
        size += is_constant(api, call) ? CONSTANT_SIZE : CALL_SIZE;
        for (uint32_t i = 0; i < call->count; i++) {
            size += 1 + value_size(call->arguments[i]);
        }
    }
    return size;
}

void inputs_write(Buffer *out, const Api *api, const Input *inputs, const uint64_t *budgets,
                  uint32_t count) {
    Map numbers = {0};
    Strings keys = {0};
    for (const Input *input = inputs; input < inputs + count; input++) {
        array_each(call, &input->calls) {
            if (map_get(&numbers, call->member) == NONE) {
                map_put(&numbers, call->member, keys.count);
                array_push(&keys, api->members.items[call->member].key);
            }
        }
    }
    wire_put_strings(out, &keys);
    wire_put_u32(out, count);
    for (uint32_t i = 0; i < count; i++) {
        wire_put_u64(out, budgets[i]);
        wire_put_u32(out, inputs[i].calls.count);
        array_each(call, &inputs[i].calls) {
            wire_put_u32(out, map_get(&numbers, call->member));
            wire_put_u32(out, call->count);
            for (uint32_t k = 0; k < call->count; k++) {
                value_write(out, call->arguments[k]);
            }
        }
    }
    map_free(&numbers);
    array_free(&keys);
}

Input input_read(WireReader *in, Api *api, Arena *arena) {
    uint32_t known = wire_count(in, 4);
    uint32_t *members = arena_alloc(arena, known + 1, sizeof(uint32_t));
    for (uint32_t i = 0; i < known; i++) {
        members[i] = api_member(api, wire_text(in));
    }
    in->failed |= wire_u32(in) != 1 || known == 0;
    Input input = input_draft(&(Input){.test = NONE, .steps = wire_u64(in)}, arena);
    for (uint32_t left = wire_below(in, MOST_CALLS + 1); left > 0 && !in->failed; left--) {
        uint32_t member = members[wire_below(in, known)];
        InputCall call = input_call(api, member, wire_count(in, 8), arena);
        for (Value *each = call.arguments; each < call.arguments + call.count; each++) {
            *each = value_read(in, arena);
            in->failed |= each->kind == VALUE_RESULT && (uint64_t)each->whole >= input.calls.count;
        }
        input_insert(&input, input.calls.count, call);
    }
    in->failed |= input.calls.count == 0;
    return input;
}

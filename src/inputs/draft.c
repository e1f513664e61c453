#include "inputs/draft.h"

#include <string.h>

enum { DEEPEST = 3, MOST_STRIKES = 2, MOST_ELEMENTS = 4, NULL_ONE_IN = 24 };

uint32_t draft_below(const Draft *draft, uint32_t bound) {
    return random_below(&draft->material->random, bound);
}

bool draft_may_call(const Draft *draft, uint32_t member) {
    Api *api = draft->material->api;
    const ApiMember *called = &api->members.items[member];
    return called->strikes < MOST_STRIKES && !called->is_fixed && called->kind != API_TEST &&
           api_can_name_member(api, member, draft->test_class);
}

bool draft_value_fits(const Draft *draft, Value value, uint32_t type) {
    Api *api = draft->material->api;
    const ApiType *wanted = &api->types.items[type];
    if (value.kind == VALUE_NULL || wanted->is_primitive) {
        return wanted->is_primitive ? value.kind == wanted->literal && value_is_literal(value)
                                    : true;
    }
    return api_is_subtype(api,
                          value.kind == VALUE_RESULT ? draft->input.calls.items[value.whole].type
                                                     : api_literal_type(api, value.kind),
                          type);
}

/* Any argument of the calls before this one, or any of their objects, that fits. */
static bool find_in_draft(const Draft *draft, uint32_t before, uint32_t type, bool takes_objects,
                          Value *found) {
    Api *api = draft->material->api;
    uint32_t count = 0;
    for (uint32_t i = 0; i < before; i++) {
        const InputCall *call = &draft->input.calls.items[i];
        const ApiType *result = &api->types.items[call->type];
        bool is_object = takes_objects && !result->is_primitive &&
                         result->literal == VALUE_RESULT &&
                         api->members.items[call->member].kind != API_TEST;
        for (uint32_t k = !is_object; k <= MIN(call->count, MOST_ELEMENTS); k++) {
            Value value = k == 0 ? value_of_result(i) : call->arguments[k - 1];
            if ((k == 0 || value_is_literal(value)) && draft_value_fits(draft, value, type) &&
                draft_below(draft, ++count) == 0) {
                *found = value;
            }
        }
    }
    return count > 0;
}

bool draft_take_from_tests(Draft *draft, uint32_t *at, uint32_t type, Value *found) {
    Material *material = draft->material;
    const ObjectGroup *chosen = NULL;
    uint32_t count = 0;
    array_each(group, &material->groups) {
        if (api_is_subtype(material->api, group->type, type) && draft_below(draft, ++count) == 0) {
            chosen = group;
        }
    }
    if (!chosen) {
        return false;
    }
    const Input *object =
        &material->carvings.objects
             .items[chosen->objects.items[draft_below(draft, chosen->objects.count)]];
    const ApiMember *members = material->api->members.items;
    *found = value_of_result(*at + carved_object(object, material->api));
    draft->input.steps += object->steps;
    return (object->test == draft->input.test ||
            !array_find(call, &object->calls,
                        !members[call->member].is_fixed && !draft_may_call(draft, call->member))) &&
           input_splice(&draft->input, at, object, draft->arena);
}

static bool add_call(Draft *draft, uint32_t *at, uint32_t member, const Values *given,
                     uint32_t depth);

static bool construct(Draft *draft, uint32_t *at, uint32_t type, uint32_t depth, Value *made) {
    Api *api = draft->material->api;
    const ApiType *wanted = api_want(api, type);
    uint32_t member = wanted->element != NONE ? api_array_member(api, type)
                      : wanted->makers.count > 0
                          ? wanted->makers.items[draft_below(draft, wanted->makers.count)]
                          : NONE;
    bool ok =
        member != NONE && depth < DEEPEST && add_call(draft, at, member, &(Values){0}, depth + 1);
    *made = value_of_result(*at - 1);
    return ok;
}

static Value make_literal(Draft *draft, uint64_t source, ValueKind kind) {
    Material *material = draft->material;
    Value value = dictionary_draw(&material->dictionary, source, kind, &material->random);
    return draft_below(draft, 4) > 0 ? value
                                     : dictionary_vary(&material->dictionary, source, value,
                                                       &material->random, draft->arena);
}

static Value make_argument(Draft *draft, uint32_t *at, uint32_t member, uint32_t position,
                           uint32_t depth) {
    static const ValueKind KINDS[] = {VALUE_STRING, VALUE_STRING, VALUE_STRING, VALUE_INT,
                                      VALUE_INT,    VALUE_LONG,   VALUE_DOUBLE, VALUE_FLOAT,
                                      VALUE_CHAR,   VALUE_BOOLEAN};
    Api *api = draft->material->api;
    uint32_t type = api_parameter(api, member, position);
    const ApiMember *called = &api->members.items[member];
    bool is_receiver = position == 0 && api_has_receiver(called);
    ValueKind kind = api->types.items[type].literal;
    Value value = {.kind = VALUE_NULL};
    bool takes_objects = true;
    if (!api->types.items[type].is_primitive && !is_receiver &&
        !api_makes_array_of_text(api, member) && draft_below(draft, NULL_ONE_IN) == 0) {
        return value;
    }
    /* Anything fits an Object, but nobody would put, say, an iterator into a list. */
    if (!is_receiver && !called->form &&
        strcmp(api->types.items[type].name, "java.lang.Object") == 0 &&
        strcmp(called->name, "equals") != 0) {
        uint32_t tested =
            map_get(&draft->material->object_types, material_source(api, member, position));
        type = tested != NONE && draft_below(draft, 3) > 0 ? tested : type;
        takes_objects = type == tested;
    }
    if (draft_below(draft, 10) < (kind == VALUE_RESULT ? 5U : 3U) &&
        find_in_draft(draft, *at, type, takes_objects, &value)) {
        return value;
    }
    if (kind == VALUE_RESULT && !is_receiver && (!takes_objects || draft_below(draft, 3) > 0)) {
        Value any = {.kind = KINDS[draft_below(draft, COUNT_OF(KINDS))]};
        kind = draft_value_fits(draft, any, type) ? any.kind : kind;
    }
    if (kind != VALUE_RESULT) {
        return make_literal(draft, material_source(api, member, position), kind);
    }
    bool is_made = (draft_below(draft, 3) > 0 && draft_take_from_tests(draft, at, type, &value)) ||
                   construct(draft, at, type, depth, &value) ||
                   draft_take_from_tests(draft, at, type, &value) ||
                   find_in_draft(draft, *at, type, true, &value);
    return is_made ? value
           : draft_value_fits(draft, (Value){.kind = VALUE_STRING}, type)
               ? make_literal(draft, 0, VALUE_STRING)
               : (Value){.kind = VALUE_NULL};
}

Value draft_make_argument(Draft *draft, uint32_t *at, uint32_t member, uint32_t position) {
    return make_argument(draft, at, member, position, 0);
}

int64_t draft_length_of(const Draft *draft, Value value) {
    Api *api = draft->material->api;
    const InputCall *call =
        value.kind == VALUE_RESULT ? &draft->input.calls.items[value.whole] : NULL;
    if (!call || api->members.items[call->member].kind != API_ARRAY) {
        return value.kind == VALUE_STRING ? (int64_t)value.length : -1;
    }
    return api_makes_array_of_text(api, call->member) ? call->arguments->length : call->count;
}

/* Numbers after an array or a string usually give a range in it. */
static void fit_range(const Draft *draft, InputCall *call, uint32_t position) {
    Value *value = &call->arguments[position];
    bool is_second = position > 1 && value[-1].kind == VALUE_INT;
    int64_t length = position > 0 && value->kind == VALUE_INT
                         ? draft_length_of(draft, value[-1 - is_second])
                         : -1;
    if (length >= 0 && draft_below(draft, 4) > 0) {
        value->whole =
            is_second || (position + 1 == call->count && draft_below(draft, 2)) ? length : 0;
    }
}

static bool add_call(Draft *draft, uint32_t *at, uint32_t member, const Values *given,
                     uint32_t depth) {
    Api *api = draft->material->api;
    const ApiMember *called = &api->members.items[member];
    bool has_receiver = api_has_receiver(called);
    uint32_t count = called->kind != API_ARRAY              ? called->parameters.count
                     : api_makes_array_of_text(api, member) ? 1
                                                            : draft_below(draft, MOST_ELEMENTS + 1);
    if (!draft_may_call(draft, member)) {
        return false;
    }
    InputCall call = input_call(api, member, count, draft->arena);
    for (uint32_t i = 0, next = 0; i < count; i++) {
        uint32_t type = api_parameter(api, member, i);
        ValueKind kind = api->types.items[type].literal;
        Value value = {.kind = VALUE_NULL};
        bool fits = false;
        for (uint32_t k = next; k < given->count && !fits; k++) {
            value = given->items[k];
            bool are_numbers = (value_is_whole(value) || value_is_real(value)) &&
                               kind > VALUE_BOOLEAN && kind < VALUE_STRING;
            value = are_numbers ? value_cast(value, kind) : value;
            fits = draft_value_fits(draft, value, type);
            next = fits ? k + 1 : next;
        }
        call.arguments[i] = fits ? value : make_argument(draft, at, member, i, depth);
        if (!fits) {
            fit_range(draft, &call, i);
        }
    }
    bool ok = !(has_receiver && call.arguments->kind == VALUE_NULL) &&
              input_insert(&draft->input, *at, call);
    *at += ok;
    return ok;
}

bool draft_add_call(Draft *draft, uint32_t *at, uint32_t member, const Values *given) {
    return add_call(draft, at, member, given, 0);
}

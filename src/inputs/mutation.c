#include "inputs/mutation.h"

#include <math.h>
#include <string.h>

enum { MOST_CHANGES = 6, MOST_TRIES = 12, MOST_ELEMENTS = 1000 };

typedef struct {
    uint32_t call;
    uint32_t position;
} Site;

static InputCall *call_at(const Draft *draft, uint32_t call) {
    return &draft->input.calls.items[call];
}

static const ApiMember *member_at(const Draft *draft, uint32_t call) {
    return &draft->material->api->members.items[call_at(draft, call)->member];
}

static Value *value_at(const Draft *draft, Site site) {
    return &call_at(draft, site.call)->arguments[site.position];
}

static uint32_t any_of(const Draft *draft, const Indices *list) {
    return list->count == 0 ? NONE : list->items[draft_below(draft, list->count)];
}

/* Later calls are nearer to the edit. */
static uint32_t any_call(const Draft *draft) {
    uint32_t count = draft->input.calls.count;
    uint32_t first = draft_below(draft, count);
    uint32_t second = draft_below(draft, count);
    return draft_below(draft, 2) ? first : MAX(first, second);
}

/* An argument of a kind from `least` to `most`. */
static bool any_site(const Draft *draft, ValueKind least, ValueKind most, Site *site) {
    for (uint32_t tries = 0; tries < MOST_TRIES; tries++) {
        uint32_t call = any_call(draft);
        *site = (Site){call, draft_below(draft, call_at(draft, call)->count)};
        if (call_at(draft, call)->count > 0 && !member_at(draft, call)->is_fixed &&
            value_at(draft, *site)->kind >= least && value_at(draft, *site)->kind <= most) {
            return true;
        }
    }
    return false;
}

static Value varied(Draft *draft, Site site) {
    Material *material = draft->material;
    return dictionary_vary(
        &material->dictionary,
        material_source(material->api, call_at(draft, site.call)->member, site.position),
        *value_at(draft, site), &material->random, draft->arena);
}

/* An argument that was the length of an array or a string stays so. */
static void keep_lengths(const Draft *draft, const Input *before) {
    const Draft old = {draft->material, *before, .arena = NULL};
    for (uint32_t at = 0;
         at < before->calls.count && before->calls.count == draft->input.calls.count; at++) {
        const InputCall *was = &before->calls.items[at];
        InputCall *call = call_at(draft, at);
        for (uint32_t i = 1; was->member == call->member &&
                             member_at(draft, at)->kind != API_ARRAY && i < call->count;
             i++) {
            for (uint32_t k = i - MIN(i, 2); k < i && was->arguments[i].kind == VALUE_INT; k++) {
                int64_t length = draft_length_of(draft, call->arguments[k]);
                bool was_length =
                    was->arguments[i].whole == draft_length_of(&old, was->arguments[k]);
                if (length >= 0 && was_length && call->arguments[i].kind == VALUE_INT &&
                    call->arguments[i].whole == was->arguments[i].whole) {
                    call->arguments[i].whole = length;
                }
            }
        }
    }
}

/* Now and then all that are equal to it change with it, as a key that is put and got. */
static bool vary_literal(Draft *draft, const Values *operands) {
    (void)operands;
    Site site;
    if (!any_site(draft, VALUE_BOOLEAN, VALUE_STRING, &site)) {
        return false;
    }
    uint64_t old = value_hash(*value_at(draft, site));
    Value value = *value_at(draft, site) = varied(draft, site);
    for (uint32_t i = draft_below(draft, 5) ? NONE : 0; i < draft->input.calls.count; i++) {
        for (uint32_t k = 0; k < call_at(draft, i)->count && !member_at(draft, i)->is_fixed; k++) {
            Value *other = value_at(draft, (Site){i, k});
            *other = value_hash(*other) == old ? value : *other;
        }
    }
    return true;
}

static bool copy_or_swap_literals(Draft *draft, const Values *operands) {
    (void)operands;
    Site from;
    Site to;
    if (!any_site(draft, VALUE_CHAR, VALUE_STRING, &from) ||
        !any_site(draft, value_at(draft, from)->kind, value_at(draft, from)->kind, &to)) {
        return false;
    }
    Value old = *value_at(draft, to);
    *value_at(draft, to) = draft_below(draft, 3) ? *value_at(draft, from) : varied(draft, from);
    *value_at(draft, from) = draft_below(draft, 3) ? *value_at(draft, from) : old;
    return true;
}

static Value with_operand_in_string(Draft *draft, Value string, Value met, Value wanted) {
    uint16_t *unit = arena_alloc(draft->arena, 2, sizeof(uint16_t));
    Value *both[] = {&met, &wanted};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        if (both[i]->kind != VALUE_STRING) {
            unit[i] = (uint16_t)both[i]->whole;
            *both[i] = (Value){VALUE_STRING, both[i]->kind != VALUE_NULL, .units = &unit[i]};
        }
    }
    uint32_t place = draft_below(draft, string.length + 1);
    uint32_t count = 0;
    for (uint32_t at = 0; met.length > 0 && at + met.length <= string.length; at++) {
        if (memcmp(string.units + at, met.units, met.length * sizeof(uint16_t)) == 0 &&
            draft_below(draft, ++count) == 0) {
            place = at;
        }
    }
    return string_replace(string, place, count > 0 && draft_below(draft, 4) ? met.length : 0,
                          wanted, draft->arena);
}

/* Moves a literal by as much as would make one of the comparisons come out equal, or nearly so. */
static bool follow_operand(Draft *draft, const Values *operands) {
    Site site;
    if (operands->count < 2 || !any_site(draft, VALUE_CHAR, VALUE_STRING, &site)) {
        return false;
    }
    uint32_t first = draft_below(draft, operands->count & ~1U);
    Value met = operands->items[first];
    Value wanted = operands->items[first ^ 1];
    Value *value = value_at(draft, site);
    int64_t near = draft_below(draft, 2) ? 0 : (int64_t)draft_below(draft, 3) - 1;
    if (value->kind == VALUE_STRING && !value_is_real(met)) {
        uint32_t length =
            (uint32_t)MIN((uint64_t)wanted.whole - (uint64_t)met.whole + value->length, NONE);
        bool is_length = value_is_whole(met) && draft_below(draft, 4) == 0 && value->length > 0;
        for (uint32_t before = 0; is_length && value->length < length && value->length > before;) {
            before = value->length;
            *value = string_replace(*value, before, 0, *value, draft->arena);
        }
        *value = is_length
                     ? (Value){VALUE_STRING, MIN(length, value->length), .units = value->units}
                     : with_operand_in_string(draft, *value, met, wanted);
    } else if (value_is_whole(*value) && value_is_whole(met) && value_is_whole(wanted)) {
        uint64_t gap = (uint64_t)wanted.whole - (uint64_t)met.whole + (uint64_t)near;
        gap = value->whole == met.whole || draft_below(draft, 3) ? gap : 0 - gap;
        *value = value_of_whole(value->kind, (int64_t)((uint64_t)value->whole + gap));
    } else if (value->kind != VALUE_STRING && value_is_real(met) && value_is_real(wanted)) {
        double old = value_cast(*value, VALUE_DOUBLE).real;
        double moved = old == met.real         ? wanted.real
                       : draft_below(draft, 2) ? old + wanted.real - met.real
                                               : old * wanted.real / met.real;
        *value = value_of_real(value->kind, moved * (1 + (double)near * 1e-3));
    } else {
        return false;
    }
    return true;
}

static bool replace_argument(Draft *draft, const Values *operands) {
    (void)operands;
    Site site;
    if (!any_site(draft, VALUE_NULL, draft_below(draft, 3) ? VALUE_RESULT : VALUE_STRING, &site)) {
        return false;
    }
    Value value =
        draft_make_argument(draft, &site.call, call_at(draft, site.call)->member, site.position);
    *value_at(draft, site) = value;
    return true;
}

static bool change_array(Draft *draft, const Values *operands) {
    (void)operands;
    uint32_t at = any_call(draft);
    for (uint32_t tries = 0; tries < MOST_TRIES && member_at(draft, at)->kind != API_ARRAY;
         tries++) {
        at = any_call(draft);
    }
    Api *api = draft->material->api;
    uint32_t member = call_at(draft, at)->member;
    uint32_t count = call_at(draft, at)->count;
    if (member_at(draft, at)->kind != API_ARRAY || count >= MOST_ELEMENTS ||
        api_makes_array_of_text(api, member)) {
        return false;
    }
    uint32_t choice = count == 0 ? 0 : draft_below(draft, 7);
    Value made =
        choice == 0 ? draft_make_argument(draft, &at, member, 0) : (Value){.kind = VALUE_NULL};
    InputCall *call = call_at(draft, at);
    Value *values = arena_alloc(draft->arena, 2 * count + 1, sizeof(Value));
    memcpy(values, call->arguments, count * sizeof(Value));
    uint32_t first = draft_below(draft, count);
    uint32_t second = draft_below(draft, count);
    if (choice <= 1) {
        made = choice == 0 ? made : values[second];
        memmove(values + first + 1, values + first, (call->count++ - first) * sizeof(Value));
        values[first] = made;
    } else if (choice == 2) {
        memmove(values + first, values + first + 1, (--call->count - first) * sizeof(Value));
    } else if (choice == 3) {
        call->count = first;
    } else if (choice == 4) {
        values[first] = call->arguments[second];
        values[second] = call->arguments[first];
    } else if (choice == 5) {
        memcpy(values + count, values, count * sizeof(Value));
        call->count *= 2;
    }
    double factor = (draft_below(draft, 4) ? 1 : -1) * pow(10, (double)draft_below(draft, 13) - 6);
    for (uint32_t i = 0; choice == 6 && i < count; i++) {
        values[i] = value_is_real(values[i])
                        ? value_of_real(values[i].kind, values[i].real * factor)
                        : call->arguments[count - 1 - i];
    }
    call->arguments = values;
    return true;
}

static bool is_alternative(const ApiMember *own, const ApiMember *other, bool wants_overload) {
    bool has_same_parameters =
        own->parameters.count == other->parameters.count && own->result == other->result;
    for (uint32_t i = api_has_receiver(own); has_same_parameters && i < own->parameters.count;
         i++) {
        has_same_parameters = own->parameters.items[i] == other->parameters.items[i];
    }
    return own != other && own->kind == other->kind &&
           (wants_overload ? strcmp(own->name, other->name) == 0 : has_same_parameters);
}

/* By an overload, a member of the same signature, or another constant. */
static bool replace_member(Draft *draft, const Values *operands) {
    (void)operands;
    Api *api = draft->material->api;
    uint32_t at = any_call(draft);
    const ApiMember *own = member_at(draft, at);
    Values given = {call_at(draft, at)->arguments, call_at(draft, at)->count, 0};
    bool has_object = api_has_receiver(own) && given.items->kind == VALUE_RESULT;
    uint32_t type = has_object ? call_at(draft, (uint32_t)given.items->whole)->type
                    : own->kind == API_STATIC_FIELD ? own->result
                                                    : own->owner;
    const ApiType *owner = api_want(api, type);
    const Indices *lists[] = {has_object ? &owner->methods : &owner->statics, &owner->makers,
                              own->kind == API_STATIC_FIELD ? &draft->material->tested
                                                            : &(Indices){0}};
    bool wants_overload = own->kind != API_STATIC_FIELD && draft_below(draft, 2);
    uint32_t chosen = NONE;
    uint32_t count = 0;
    for (size_t i = 0; i < COUNT_OF(lists) && !own->is_fixed && !own->form; i++) {
        array_each(other, lists[i]) {
            if (is_alternative(own, &api->members.items[*other], wants_overload) &&
                draft_below(draft, ++count) == 0) {
                chosen = *other;
            }
        }
    }
    if (chosen == NONE || !draft_add_call(draft, &at, chosen, &given)) {
        return false;
    }
    for (uint32_t i = at + 1; i < draft->input.calls.count; i++) {
        for (uint32_t k = 0; k < call_at(draft, i)->count; k++) {
            Value *user = value_at(draft, (Site){i, k});
            user->whole -= user->kind == VALUE_RESULT && user->whole == at;
        }
    }
    if (api->members.items[chosen].result == member_at(draft, at)->result) {
        call_at(draft, at - 1)->type = call_at(draft, at)->type;
    }
    input_remove(&draft->input, (uint64_t)1 << at);
    return true;
}

static bool gives_object(const Draft *draft, uint32_t call) {
    const ApiType *type = &draft->material->api->types.items[call_at(draft, call)->type];
    return !type->is_primitive && type->literal == VALUE_RESULT &&
           member_at(draft, call)->kind < API_ARRAY;
}

static uint32_t any_place_after(const Draft *draft, uint32_t call) {
    uint32_t count = draft->input.calls.count;
    uint32_t choice = draft_below(draft, 3);
    return choice == 0   ? count
           : choice == 1 ? MAX(count - 1, call + 1)
                         : call + 1 + draft_below(draft, count - call);
}

/* On one of its objects, and often one that tests call too. */
static bool add_method_call(Draft *draft, const Values *operands) {
    (void)operands;
    Material *material = draft->material;
    uint32_t object = any_call(draft);
    for (uint32_t tries = 0; tries < MOST_TRIES && !gives_object(draft, object); tries++) {
        object = any_call(draft);
    }
    uint32_t type = call_at(draft, object)->type;
    uint32_t member = any_of(draft, &api_want(material->api, type)->methods);
    for (uint32_t left = draft_below(draft, 3) == 0 ? MOST_TRIES : 0; left > 0; left--) {
        uint32_t tested = any_of(draft, &material->tested);
        if (tested != NONE && api_has_receiver(&material->api->members.items[tested]) &&
            api_is_subtype(material->api, type, material->api->members.items[tested].owner)) {
            member = tested;
        }
    }
    uint32_t at = any_place_after(draft, object);
    return gives_object(draft, object) && member != NONE &&
           draft_add_call(draft, &at, member, &(Values){(Value[]){value_of_result(object)}, 1, 0});
}

/* An edited method itself, one that has come to it, or any other of its class. */
static uint32_t any_way_to_edit(const Draft *draft) {
    Material *material = draft->material;
    uint32_t choice = draft_below(draft, 5);
    if (material->edited_types.count == 0 || (choice < 2 && material->reaching.count > 0)) {
        return any_of(draft, &material->reaching);
    }
    uint32_t edited = draft_below(draft, material->edited_types.count);
    uint32_t type_number = material->edited_types.items[edited];
    const ApiType *type = api_want(material->api, type_number);
    const Indices *lists[] = {&type->methods, &type->statics};
    uint32_t chosen = NONE;
    uint32_t count = 0;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        array_each(each, lists[i]) {
            const ApiMember *member = &material->api->members.items[*each];
            bool is_edited = strcmp(member->name, material->edited_names.items[edited]) == 0;
            if ((choice == 4 || is_edited) && draft_below(draft, ++count) == 0) {
                chosen = *each;
            }
        }
    }
    return chosen;
}

static bool call_edited_code(Draft *draft, const Values *operands) {
    (void)operands;
    uint32_t member = any_way_to_edit(draft);
    const InputCall *last = array_last(&draft->input.calls);
    Values given = {last->arguments, draft_below(draft, 2) ? last->count : 0, 0};
    draft->input.calls.count -= draft->input.calls.count > 1 && draft_below(draft, 2);
    uint32_t at = draft->input.calls.count;
    return member != NONE && draft_add_call(draft, &at, member, &given);
}

bool mutate_towards_edit(Draft *draft) {
    uint32_t member = any_way_to_edit(draft);
    uint32_t at = draft->input.calls.count;
    return member != NONE && draft_add_call(draft, &at, member, &(Values){0});
}

static bool is_edited(const Draft *draft, const char *name) {
    return strings_find(&draft->material->edited_names, name) != NONE;
}

static bool has_contract(const Draft *draft) {
    return is_edited(draft, "compareTo") || is_edited(draft, "hashCode") ||
           is_edited(draft, "equals");
}

/* Asks of one object and another, which is often made nearly as it is. */
static bool check_contract(Draft *draft, const Values *operands) {
    Api *api = draft->material->api;
    const char *name = is_edited(draft, "compareTo") ? "orderIsAntisymmetric"
                       : is_edited(draft, "hashCode") || draft_below(draft, 2)
                           ? "equalObjectsHashAlike"
                           : "equalsIsSymmetric";
    uint32_t view = api_view(api, name);
    const Indices *edited = &draft->material->edited_types;
    uint32_t at = draft->input.calls.count;
    uint32_t before = at;
    uint32_t object = any_call(draft);
    Value made;
    if (view != NONE && has_contract(draft) && draft_below(draft, 2) &&
        draft_take_from_tests(draft, &at, any_of(draft, edited), &made)) {
        input_remove(&draft->input, ((uint64_t)1 << before) - 1);
        object = (uint32_t)made.whole - before;
    }
    at = draft->input.calls.count;
    if (view == NONE || !gives_object(draft, object) || !has_contract(draft)) {
        return vary_literal(draft, operands);
    }
    Value both[] = {value_of_result(object), value_of_result(at + object)};
    Input twin = draft->input;
    uint32_t other = any_call(draft);
    if (call_at(draft, other)->type == call_at(draft, object)->type && other != object) {
        both[1] = value_of_result(other);
    } else if (!input_splice(&draft->input, &at, &twin, draft->arena)) {
        return false;
    }
    if (draft_below(draft, 4) > 0) {
        vary_literal(draft, operands);
    }
    return draft_add_call(draft, &at, view, &(Values){both, 2, 0});
}

static bool drop_call(Draft *draft, const Values *operands) {
    (void)operands;
    uint32_t at = draft_below(draft, draft->input.calls.count - 1);
    bool drops = draft->input.calls.count > 1 && input_count_uses(&draft->input, at) == 0;
    input_remove(&draft->input, drops ? (uint64_t)1 << at : 0);
    return drops;
}

/* Moving a call is repeating it, and dropping the first. */
static bool repeat_or_move_call(Draft *draft, const Values *operands) {
    (void)operands;
    uint32_t first = any_call(draft);
    uint32_t at = draft_below(draft, 2) ? first + 1 : any_place_after(draft, first);
    const InputCall *call = call_at(draft, first);
    if (member_at(draft, first)->kind >= API_FIELD ||
        !draft_add_call(draft, &at, call->member, &(Values){call->arguments, call->count, 0})) {
        return false;
    }
    bool moves =
        at > first + 2 && input_count_uses(&draft->input, first) == 0 && draft_below(draft, 2);
    input_remove(&draft->input, moves ? (uint64_t)1 << first : 0);
    return true;
}

static const struct {
    bool (*change)(Draft *draft, const Values *operands);
    uint32_t percent;
} CHANGES[] = {
    {vary_literal, 25},  {follow_operand, 8}, {copy_or_swap_literals, 4}, {replace_argument, 12},
    {change_array, 6},   {replace_member, 9}, {add_method_call, 12},      {call_edited_code, 8},
    {check_contract, 8}, {drop_call, 4},      {repeat_or_move_call, 4},
};

/* A static call with literals, whose result nothing uses, is an input of its own. */
static void drop_unrelated_calls(Draft *draft) {
    const Api *api = draft->material->api;
    for (uint32_t at = draft->input.calls.count - 1; at-- > 0;) {
        Values arguments = {call_at(draft, at)->arguments, call_at(draft, at)->count, 0};
        const ApiMember *member = member_at(draft, at);
        if (member->kind <= API_STATIC_METHOD &&
            api->types.items[member->owner].origin == ORIGIN_MAIN &&
            !api_is_void(api, call_at(draft, at)->member) &&
            input_count_uses(&draft->input, at) == 0 &&
            !array_find(each, &arguments, each->kind == VALUE_RESULT)) {
            input_remove(&draft->input, (uint64_t)1 << at);
        }
    }
}

void mutate(Draft *draft, const Values *operands) {
    Input before = input_draft(&draft->input, draft->arena);
    uint32_t left = 1;
    while (left < MOST_CHANGES && draft_below(draft, 2)) {
        left++;
    }
    for (uint32_t tries = 0; left > 0 && tries < MOST_TRIES && draft->input.calls.count > 0;
         tries++) {
        uint32_t choice = draft_below(draft, 100);
        size_t i = 0;
        while (choice >= CHANGES[i].percent) {
            choice -= CHANGES[i++].percent;
        }
        left -= CHANGES[i].change(draft, operands);
    }
    if (draft->input.calls.count > 0 && draft_below(draft, 10) > 0) {
        keep_lengths(draft, &before);
        drop_unrelated_calls(draft);
    }
    input_prune(&draft->input, draft->material->api);
}

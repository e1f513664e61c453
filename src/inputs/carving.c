#include "inputs/carving.h"

#include <string.h>

#include "base/random.h"

enum { MOST_CARVED = 52, MOST_TARGETS = 400, MOST_OBJECTS = 40, LARGEST_OBJECT = 16, PASSES = 3 };

/* The JDK's iterators and streams show no change from outside. */
static const char *const ADVANCING[] = {"next", "previous", "read", "skip", "append", NULL};
static const char *const MOCKING[] = {"org.mockito.", "org.easymock.", NULL};

typedef struct {
    const Recording *recording;
    const Api *api;
    bool *is_taken;
    uint32_t count;
} Slice;

static const ApiMember *member_at(const Slice *slice, uint32_t position) {
    return &slice->api->members.items[slice->recording->calls.items[position].call.member];
}

static bool gives_object_of_jdk(const Slice *slice, uint32_t position) {
    uint32_t type = slice->recording->calls.items[position].call.type;
    Text name = text_of(slice->api->types.items[type].name);
    return text_starts_with(name, "java.") || text_starts_with(name, "[");
}

static void take(Slice *slice, uint32_t position) {
    if (slice->is_taken[position] || slice->count > MOST_CALLS) {
        return;
    }
    slice->is_taken[position] = true;
    slice->count++;
    const InputCall *call = &slice->recording->calls.items[position].call;
    for (uint32_t i = 0; i < call->count; i++) {
        if (call->arguments[i].kind == VALUE_RESULT) {
            take(slice, (uint32_t)call->arguments[i].whole);
        }
    }
}

/* Whether the object is in the slice, or was got from one that is. */
static bool is_linked(const Slice *slice, Value object) {
    while (object.kind == VALUE_RESULT && !slice->is_taken[object.whole] &&
           api_has_receiver(member_at(slice, (uint32_t)object.whole))) {
        object = *slice->recording->calls.items[object.whole].call.arguments;
    }
    return object.kind == VALUE_RESULT && slice->is_taken[object.whole] &&
           member_at(slice, (uint32_t)object.whole)->kind < API_CLASS;
}

static bool may_matter(const Slice *slice, uint32_t position) {
    const RecordedCall *recorded = &slice->recording->calls.items[position];
    const ApiMember *member = member_at(slice, position);
    const Value *arguments = recorded->call.arguments;
    bool is_void = api_is_void(slice->api, recorded->call.member);
    bool has_effect = recorded->changes || is_void;
    if (recorded->uses_mock ||
        text_any(text_starts_with, text_of(slice->api->types.items[member->owner].name), MOCKING)) {
        return true;
    }
    if (api_has_receiver(member) && is_linked(slice, *arguments)) {
        return has_effect || (gives_object_of_jdk(slice, (uint32_t)arguments->whole) &&
                              text_any(text_starts_with, text_of(member->name), ADVANCING));
    }
    bool is_static = member->kind == API_STATIC_METHOD;
    bool has_object = false;
    for (uint32_t i = api_has_receiver(member); i < recorded->call.count; i++) {
        if (arguments[i].kind != VALUE_RESULT) {
            continue;
        }
        uint32_t object = (uint32_t)arguments[i].whole;
        bool is_constant = member_at(slice, object)->kind == API_STATIC_FIELD;
        bool wraps = member->kind == API_CONSTRUCTOR && member_at(slice, object)->kind != API_ARRAY;
        has_object |= !is_constant;
        if (slice->is_taken[object] && !is_constant &&
            (gives_object_of_jdk(slice, object) ? has_effect || wraps : is_static && has_effect)) {
            return true;
        }
    }
    /* It sets some default. What the set-up does of that kind is done anyway. */
    return is_static && is_void && !has_object && !recorded->reaches_edit &&
           position >= slice->recording->first_of_body;
}

/* Whether the next call that is taken sets the same property of the same object. */
static bool is_overwritten(const Slice *slice, uint32_t position) {
    const RecordedCall *calls = slice->recording->calls.items;
    const InputCall *own = &calls[position].call;
    uint32_t next = position + 1;
    while (!slice->is_taken[next]) {
        next++;
    }
    return calls[next].call.member == own->member && own->count == 2 &&
           !calls[position].reaches_edit && api_has_receiver(member_at(slice, position)) &&
           text_starts_with(text_of(member_at(slice, position)->name), "set") &&
           value_hash(*calls[next].call.arguments) == value_hash(*own->arguments);
}

/* False if it needs too many calls. */
static bool carve(Slice *slice, uint32_t target) {
    const RecordedCall *calls = slice->recording->calls.items;
    memset(slice->is_taken, 0, slice->recording->calls.count);
    slice->count = 0;
    take(slice, target);
    for (uint32_t pass = 0, before = 0; pass < PASSES && slice->count > before; pass++) {
        before = slice->count;
        for (uint32_t i = target; i-- > 0 && slice->count < MOST_CARVED;) {
            if (!slice->is_taken[i] && calls[i].is_known && !calls[i].threw &&
                may_matter(slice, i) && !is_overwritten(slice, i)) {
                take(slice, i);
            }
        }
    }
    return slice->count <= MOST_CALLS;
}

static Input input_of(const Slice *slice, uint32_t target, bool *reaches_edit, Arena *arena) {
    Input input = input_draft(&(Input){0}, arena);
    uint32_t *places = arena_alloc(arena, target + 1, sizeof(uint32_t));
    for (uint32_t i = 0; i <= target; i++) {
        const RecordedCall *recorded = &slice->recording->calls.items[i];
        if (!slice->is_taken[i]) {
            continue;
        }
        InputCall call = recorded->call;
        call.arguments = arena_alloc(arena, call.count, sizeof(Value));
        for (uint32_t k = 0; k < call.count; k++) {
            Value given = recorded->call.arguments[k];
            call.arguments[k] =
                given.kind == VALUE_RESULT ? value_of_result(places[given.whole]) : given;
        }
        places[i] = input.calls.count;
        input_insert(&input, input.calls.count, call);
        input.steps += recorded->steps;
        *reaches_edit |= recorded->reaches_edit;
    }
    return input;
}

uint32_t carved_object(const Input *input, const Api *api) {
    const InputCall *last = array_last(&input->calls);
    const ApiType *type = &api->types.items[last->type];
    if (!type->is_primitive && type->literal == VALUE_RESULT) {
        return input->calls.count - 1;
    }
    bool changes = api_is_void(api, last->member) &&
                   api_has_receiver(&api->members.items[last->member]) &&
                   last->arguments->kind == VALUE_RESULT;
    return changes ? (uint32_t)last->arguments->whole : NONE;
}

void carvings_add(Carvings *carvings, const Recording *recording, uint32_t test, uint32_t most,
                  const Api *api) {
    uint32_t count = recording->calls.count;
    Slice slice = {recording, api, memory_zeroed(count + 1, sizeof(bool)), 0};
    uint32_t most_seeds = carvings->seeds.count + (recording->first_of_body == NONE ? 0 : most);
    uint32_t most_objects = carvings->objects.count + MOST_OBJECTS;
    uint32_t targets = 0;
    /* First those that come to an edit themselves. */
    for (uint32_t turn = 0; turn / 2 < count && targets < MOST_TARGETS; turn++) {
        uint32_t target = random_permuted(count, turn % count, count);
        const RecordedCall *recorded = &recording->calls.items[target];
        if (!recorded->is_known || recorded->reaches_edit != (turn < count) ||
            (turn < count && carvings->seeds.count >= most_seeds)) {
            continue;
        }
        targets++;
        if (!carve(&slice, target)) {
            continue;
        }
        Arena arena = {0};
        bool reaches_edit = false;
        Input input = input_of(&slice, target, &reaches_edit, &arena);
        input.test = test;
        bool is_seed = reaches_edit && carvings->seeds.count < most_seeds;
        bool is_object = !recorded->threw && carvings->objects.count < most_objects &&
                         input.calls.count <= LARGEST_OBJECT &&
                         carved_object(&input, api) != NONE && !input_uses_set_up(&input, api);
        if ((is_seed || is_object) && map_add(&carvings->known, input_hash(&input))) {
            input = input_copy(&input, &carvings->arena);
            if (is_seed) {
                array_push(&carvings->seeds, input);
            }
            if (is_object) {
                array_push(&carvings->objects, input);
            }
        }
        arena_free(&arena);
    }
    free(slice.is_taken);
}

void carvings_free(Carvings *carvings) {
    array_free(&carvings->seeds);
    array_free(&carvings->objects);
    map_free(&carvings->known);
    arena_free(&carvings->arena);
}

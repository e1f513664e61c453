#include "inputs/api.h"

#include <string.h>

#include "testing/frames.h"

#define VIEWS "deeprepair.worker.trace.Views"

/* By ValueKind. */
static const struct {
    const char *primitive;
    const char *box;
    char letter;
} LITERALS[VALUE_KINDS] = {
    [VALUE_BOOLEAN] = {"boolean", "java.lang.Boolean", 'Z'},
    [VALUE_CHAR] = {"char", "java.lang.Character", 'C'},
    [VALUE_BYTE] = {"byte", "java.lang.Byte", 'B'},
    [VALUE_SHORT] = {"short", "java.lang.Short", 'S'},
    [VALUE_INT] = {"int", "java.lang.Integer", 'I'},
    [VALUE_LONG] = {"long", "java.lang.Long", 'J'},
    [VALUE_FLOAT] = {"float", "java.lang.Float", 'F'},
    [VALUE_DOUBLE] = {"double", "java.lang.Double", 'D'},
    [VALUE_STRING] = {"", "java.lang.String", 0},
};

static const char *const OUTSIDE_WORLD[] = {"java.io.File",
                                            "java.io.RandomAccessFile",
                                            "java.net.",
                                            "java.nio.file.",
                                            "java.nio.channels.",
                                            "java.sql.",
                                            "java.lang.System",
                                            "java.lang.Runtime",
                                            "java.lang.Thread",
                                            "java.lang.Process",
                                            "java.lang.Class",
                                            "java.lang.reflect.",
                                            NULL};

/* The JDK is not under test, so inputs add only the methods that fill or read its containers and
 * values, and make only values. */
static const char *const JDK_METHODS[] = {
    "add",         "put",      "remove",        "clear",       "set",
    "get",         "contains", "size",          "isEmpty",     "iterator",
    "keySet",      "values",   "entrySet",      "getKey",      "getValue",
    "next",        "hasNext",  "previous",      "hasPrevious", "toString",
    "toByteArray", "read",     "close",         "getTime",     "getTimeInMillis",
    "getID",       "getIndex", "getErrorIndex", "doubleValue", "toArray",
    "containsKey", "equals",   "compareTo",     "position",    "isPresent",
    NULL};
static const char *const JDK_VALUES[] = {"java.math.",
                                         "java.time.",
                                         "java.util.Date",
                                         "java.util.Locale",
                                         "java.util.ArrayList",
                                         "java.util.HashMap",
                                         "java.util.HashSet",
                                         "java.util.concurrent.TimeUnit",
                                         "java.lang.StringBu",
                                         "java.io.StringWriter",
                                         NULL};
static const char *const NEVER_ADDED[] = {"wait", "notify", "notifyAll", "getClass",
                                          "main", "now",    NULL};

void api_free(Api *api) {
    array_each(type, &api->types) {
        array_free(&type->supertypes);
        array_free(&type->methods);
        array_free(&type->statics);
        array_free(&type->makers);
    }
    array_each(member, &api->members) {
        array_free(&member->parameters);
    }
    array_free(&api->types);
    array_free(&api->members);
    array_free(&api->wanted);
    map_free(&api->type_numbers);
    map_free(&api->member_numbers);
    arena_free(&api->arena);
}

static Text element_name(Text array) {
    for (ValueKind kind = VALUE_BOOLEAN; array.size == 2 && kind < VALUE_STRING; kind++) {
        if (array.data[1] == LITERALS[kind].letter) {
            return text_of(LITERALS[kind].primitive);
        }
    }
    bool is_class = array.size > 2 && array.data[1] == 'L';
    return text_slice(array, 1 + is_class, array.size - is_class);
}

uint32_t api_type(Api *api, Text name) {
    uint64_t hash = text_hash(name, 0);
    if (map_get(&api->type_numbers, hash) != NONE) {
        return map_get(&api->type_numbers, hash);
    }
    ApiType type = {arena_string(&api->arena, name), VALUE_RESULT, text_is(name, "void"),
                    .element =
                        text_starts_with(name, "[") ? api_type(api, element_name(name)) : NONE};
    for (ValueKind kind = VALUE_BOOLEAN; kind < VALUE_KINDS; kind++) {
        bool is_primitive = name.size > 0 && text_is(name, LITERALS[kind].primitive);
        type.is_primitive |= is_primitive;
        type.literal = is_primitive || text_is(name, LITERALS[kind].box) ? kind : type.literal;
    }
    if (type.is_primitive) {
        type.is_wanted = type.is_described = true;
        type.source_name = type.name;
        type.visibility = VISIBILITY_PUBLIC;
    }
    map_put(&api->type_numbers, hash, api->types.count);
    array_push(&api->types, type);
    return api->types.count - 1;
}

uint32_t api_literal_type(Api *api, ValueKind kind) {
    return api_type(api, text_of(LITERALS[kind].box));
}

uint32_t api_member(Api *api, Text key) {
    uint64_t hash = text_hash(key, 0);
    if (map_get(&api->member_numbers, hash) == NONE) {
        uint32_t object = api_type(api, text_of("java.lang.Object"));
        map_put(&api->member_numbers, hash, api->members.count);
        array_push(&api->members, (ApiMember){arena_string(&api->arena, key), API_STATIC_METHOD,
                                              object, object, "", .result = object});
    }
    return map_get(&api->member_numbers, hash);
}

uint32_t api_array_member(Api *api, uint32_t type) {
    Buffer key = {0};
    buffer_format(&key, "%d %s new", API_ARRAY, api->types.items[type].name);
    uint32_t number = api_member(api, buffer_text(&key));
    ApiMember *member = &api->members.items[number];
    *member = (ApiMember){
        member->key, API_ARRAY, type, type, "new", type, .visibility = VISIBILITY_PUBLIC};
    buffer_free(&key);
    return number;
}

uint32_t api_view(Api *api, const char *name) {
    const ApiType *views = api_want(api, api_type(api, text_of(VIEWS)));
    const uint32_t *found =
        array_find(view, &views->statics, strcmp(api->members.items[*view].name, name) == 0);
    return found ? *found : NONE;
}

const ApiType *api_want(Api *api, uint32_t type) {
    ApiType *wanted = &api->types.items[type];
    if (!wanted->is_wanted) {
        wanted->is_wanted = true;
        array_push(&api->wanted, type);
    }
    return wanted;
}

uint32_t api_read_member(Api *api, WireReader *in) {
    uint32_t number = api_member(api, wire_text(in));
    ApiMember *member = &api->members.items[number];
    bool is_new = !*member->name;
    member->kind = wire_below(in, API_MEMBER_KINDS);
    member->owner = api_type(api, wire_text(in));
    member->declarer = api_type(api, wire_text(in));
    Text name = wire_text(in);
    member->name = is_new ? arena_string(&api->arena, name) : member->name;
    member->result = api_type(api, wire_text(in));
    member->parameters.count = 0;
    for (uint32_t left = wire_count(in, 4); left > 0; left--) {
        uint32_t parameter = api_type(api, wire_text(in));
        array_push(&member->parameters, parameter);
    }
    Text form = wire_text(in);
    member->form = is_new && form.size > 0 ? arena_string(&api->arena, form) : member->form;
    member->visibility = wire_below(in, VISIBILITIES);
    member->is_overloaded = wire_u32(in) != 0;
    member->is_fixed =
        text_any(text_starts_with, text_of(api->types.items[member->owner].name), OUTSIDE_WORLD);
    return number;
}

static void list_member(Api *api, uint32_t type_number, uint32_t number) {
    ApiType *type = &api->types.items[type_number];
    const ApiMember *member = &api->members.items[number];
    Text name = text_of(member->name);
    Text declarer = text_of(api->types.items[member->declarer].name);
    bool is_of_jdk = class_is_of_jdk(declarer);
    if (member->is_fixed || text_any(text_is, name, NEVER_ADDED) || type->literal != VALUE_RESULT ||
        (type->origin == ORIGIN_LIBRARY && !member->form)) {
        return;
    }
    if (api_has_receiver(member)) {
        bool is_default = text_is(declarer, "java.lang.Object") && type->origin != ORIGIN_JDK;
        if (!is_of_jdk || (text_any(text_is, name, JDK_METHODS) && !is_default)) {
            array_push(&type->methods, number);
        }
        return;
    }
    if (member->result == type_number &&
        (!is_of_jdk || member->kind == API_STATIC_FIELD ||
         (text_any(text_starts_with, declarer, JDK_VALUES) && member->parameters.count <= 3))) {
        array_push(&type->makers, number);
    }
    if (!is_of_jdk && member->kind != API_STATIC_FIELD) {
        array_push(&type->statics, number);
    }
}

static void read_type(Api *api, uint32_t number, Text description) {
    WireReader in = {.rest = description};
    ApiType *type = &api->types.items[number];
    Text source_name = wire_text(&in);
    type->is_described = true;
    type->source_name = source_name.size > 0 ? arena_string(&api->arena, source_name) : NULL;
    type->visibility = wire_below(&in, VISIBILITIES);
    type->origin = wire_below(&in, ORIGINS);
    type->is_inner = wire_u32(&in) != 0;
    type->is_generic = wire_u32(&in) != 0;
    for (uint32_t left = wire_count(&in, 4); left > 0; left--) {
        uint32_t supertype = api_type(api, wire_text(&in));
        array_push(&api->types.items[number].supertypes, supertype);
    }
    for (uint32_t left = wire_count(&in, 4); left > 0 && !in.failed; left--) {
        list_member(api, number, api_read_member(api, &in));
    }
}

void api_read_types(Api *api, WireReader *in) {
    while (in->rest.size > 0 && !in->failed) {
        uint32_t type = api_type(api, wire_text(in));
        Text description = wire_text(in);
        if (!api->types.items[type].is_described) {
            read_type(api, type, description);
        }
    }
    uint32_t kept = 0;
    array_each(type, &api->wanted) {
        api->wanted.items[kept] = *type;
        kept += !api->types.items[*type].is_described;
    }
    api->wanted.count = kept;
}

bool api_is_subtype(Api *api, uint32_t type, uint32_t of) {
    const ApiType *own = &api->types.items[type];
    const ApiType *other = &api->types.items[of];
    if (type == of || own->is_primitive || other->is_primitive) {
        return type == of;
    }
    if (own->element != NONE && other->element != NONE) {
        return api_is_subtype(api, own->element, other->element);
    }
    return strcmp(other->name, "java.lang.Object") == 0 ||
           indices_find(&api_want(api, type)->supertypes, of) != NONE;
}

uint32_t api_parameter(Api *api, uint32_t member, uint32_t position) {
    const ApiMember *called = &api->members.items[member];
    if (called->kind != API_ARRAY) {
        return position < called->parameters.count ? called->parameters.items[position]
                                                   : called->owner;
    }
    return api_makes_array_of_text(api, member) ? api_literal_type(api, VALUE_STRING)
                                                : api->types.items[called->owner].element;
}

bool api_makes_array_of_text(const Api *api, uint32_t member) {
    const ApiMember *called = &api->members.items[member];
    const char *name = api->types.items[called->owner].name;
    return called->kind == API_ARRAY && (strcmp(name, "[B") == 0 || strcmp(name, "[C") == 0);
}

bool api_is_void(const Api *api, uint32_t member) {
    return strcmp(api->types.items[api->members.items[member].result].name, "void") == 0;
}

bool api_has_receiver(const ApiMember *member) {
    return member->kind == API_METHOD || member->kind == API_FIELD ||
           member->kind == API_ASSIGNMENT;
}

static Text up_to_last(Text name, char end) {
    while (name.size > 0 && name.data[name.size - 1] != end) {
        name.size--;
    }
    return name;
}

static Text outermost(Text name) {
    const char *nested = memchr(name.data, '$', name.size);
    return nested ? text_slice(name, 0, (size_t)(nested - name.data)) : name;
}

static bool is_within_reach(Visibility visibility, Text owner, Text test_class) {
    return visibility == VISIBILITY_PUBLIC ||
           (visibility == VISIBILITY_PACKAGE
                ? text_equal(up_to_last(owner, '.'), up_to_last(test_class, '.'))
                : text_equal(outermost(owner), outermost(test_class)));
}

bool api_can_name_type(const Api *api, uint32_t type, Text test_class) {
    const ApiType *named = &api->types.items[type];
    return named->element != NONE
               ? api_can_name_type(api, named->element, test_class)
               : named->source_name &&
                     is_within_reach(named->visibility, text_of(named->name), test_class);
}

bool api_can_name_member(Api *api, uint32_t member, Text test_class) {
    const ApiMember *named = &api->members.items[member];
    if (named->form || named->kind == API_TEST) {
        return true;
    }
    Text declarer = text_of(api->types.items[named->declarer].name);
    bool is_inherited = named->visibility == VISIBILITY_PACKAGE &&
                        api_is_subtype(api, api_type(api, test_class), named->declarer);
    return *named->name && !strchr(named->name, '$') &&
           (is_inherited || is_within_reach(named->visibility, declarer, test_class));
}

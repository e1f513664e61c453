#include "inputs/input_text.h"

#include <ctype.h>
#include <string.h>

#include "base/secrets.h"
#include "java/syntax/declarations.h"
#include "java/syntax/lexer.h"

enum { LONGEST_INLINED = 70, LONGEST_SHOWN = 160, LEAD = 20 };

typedef struct {
    InputWriter *writer;
    const Input *input;
    const char *texts[MOST_CALLS]; /* an expression or a variable */
    uint32_t types[MOST_CALLS];    /* that javac gives those */
    Strings names;
} Writing;

static const char *after_last(const char *name, const char *separators) {
    for (const char *c = name; *c; c++) {
        name = strchr(separators, *c) ? c + 1 : name;
    }
    return name;
}

const char *input_type_name(InputWriter *writer, uint32_t type) {
    const ApiType *named = &writer->api->types.items[type];
    Arena *arena = writer->arena;
    if (named->element != NONE) {
        return arena_format(arena, "%s[]", input_type_name(writer, named->element));
    }
    writer->is_incomplete |= !api_can_name_type(writer->api, type, writer->test_class);
    writer->has_raw_types |= named->is_generic;
    const char *name = named->source_name ? named->source_name : named->name;
    int size = (int)(after_last(named->name, ".") - named->name); /* of its package */
    const char *simple = name + size;
    const char *own = arena_string(arena, writer->test_class);
    if (strncmp(named->name, own, strlen(own)) == 0 && named->name[strlen(own)] == '$') {
        return name + strlen(own) + 1;
    }
    Text source = writer->source;
    const char *outermost = arena_format(arena, ".%.*s;", (int)strcspn(simple, "."), simple);
    bool is_near = (after_last(own, ".") - own == size && strncmp(own, name, (size_t)size) == 0) ||
                   strncmp(name, "java.lang.", (size_t)size) == 0 ||
                   text_contains(source, arena_format(arena, "import %.*s*;", size, name));
    bool is_known =
        source.size == 0 || size == 0 || (is_near && !text_contains(source, outermost)) ||
        text_contains(source, arena_format(arena, "import %.*s%s", size, name, outermost + 1));
    return is_known ? simple : name;
}

static const ApiMember *member_of(const Writing *writing, uint32_t call) {
    return &writing->writer->api->members.items[writing->input->calls.items[call].member];
}

static const char *cast(const Writing *writing, uint32_t type, const char *text) {
    return arena_format(writing->writer->arena, *text == '-' ? "(%s) (%s)" : "(%s) %s",
                        input_type_name(writing->writer, type), text);
}

static bool has_method(Api *api, uint32_t type, const ApiMember *wanted) {
    const ApiMember *members = api->members.items;
    return wanted->kind == API_METHOD &&
           array_find(each, &api->types.items[type].methods,
                      strcmp(members[*each].name, wanted->name) == 0 &&
                          members[*each].result == wanted->result &&
                          members[*each].parameters.count == wanted->parameters.count &&
                          memcmp(members[*each].parameters.items + 1, wanted->parameters.items + 1,
                                 (wanted->parameters.count - 1) * sizeof(uint32_t)) == 0);
}

static const char *argument_text(const Writing *writing, uint32_t at, uint32_t position) {
    InputWriter *writer = writing->writer;
    const InputCall *call = &writing->input->calls.items[at];
    Value value = call->arguments[position];
    uint32_t wanted = api_parameter(writer->api, call->member, position);
    const ApiMember *member = member_of(writing, at);
    bool is_receiver = member->form ? strstr(member->form, position == 0 ? "$0." : "$1.") ||
                                          strstr(member->form, position == 0 ? "$0[" : "$1[")
                                    : position == 0 && api_has_receiver(member);
    bool must_be_exact = member->is_overloaded && !is_receiver;
    const char *text = NULL;
    bool needs_cast = false;
    if (value.kind == VALUE_RESULT) {
        uint32_t type = writing->types[value.whole];
        text = writing->texts[value.whole];
        needs_cast = must_be_exact ? type != wanted
                                   : !api_is_subtype(writer->api, type, wanted) &&
                                         !(is_receiver && has_method(writer->api, type, member));
    } else {
        text = value_in_java(value, writer->arena);
        const ApiType *type = &writer->api->types.items[wanted];
        bool is_exact =
            type->is_primitive || (value.kind == VALUE_STRING && type->literal == value.kind);
        needs_cast = !is_exact && (must_be_exact || (is_receiver && value.kind != VALUE_STRING));
    }
    text = needs_cast ? cast(writing, wanted, text) : text;
    return is_receiver && (needs_cast || strchr(text, '{') == strpbrk(text, "({\"")) &&
                   strpbrk(text, "({\"")
               ? arena_format(writer->arena, "(%s)", text)
               : text;
}

static const char *list_arguments(const Writing *writing, uint32_t at, uint32_t first) {
    Buffer list = {0};
    for (uint32_t i = first; i < writing->input->calls.items[at].count; i++) {
        buffer_format(&list, "%s%s", i > first ? ", " : "", argument_text(writing, at, i));
    }
    return arena_take(writing->writer->arena, &list);
}

static const char *array_text(const Writing *writing, uint32_t at) {
    InputWriter *writer = writing->writer;
    const InputCall *call = &writing->input->calls.items[at];
    uint32_t type = member_of(writing, at)->owner;
    const char *name = input_type_name(writer, type);
    if (api_parameter(writer->api, call->member, 0) == writer->api->types.items[type].element ||
        call->arguments->kind != VALUE_STRING) {
        return arena_format(writer->arena, "new %s {%s}", name, list_arguments(writing, at, 0));
    }
    Value text = *call->arguments;
    bool are_bytes = *name == 'b';
    uint16_t *units = arena_alloc(writer->arena, text.length, sizeof(uint16_t));
    uint32_t zeros = 0;
    uint32_t odd = 0;
    Buffer *numbers = arena_buffer(writer->arena);
    for (uint32_t i = 0; i < text.length; i++) {
        units[i] = are_bytes ? text.units[i] & 0xFF : text.units[i];
        zeros += units[i] == 0;
        odd += units[i] < ' ' || units[i] > '~';
        buffer_format(numbers, "%s%d", i > 0 ? ", " : "", (int8_t)units[i]);
    }
    text.units = units;
    if (zeros == text.length) {
        return arena_format(writer->arena, "new %s[%u]", are_bytes ? "byte" : "char", zeros);
    }
    if (are_bytes && 3 * odd > text.length) {
        return arena_format(writer->arena, "new byte[] {%s}", numbers->data);
    }
    return arena_format(writer->arena,
                        are_bytes ? "%s.getBytes(\"ISO-8859-1\")" : "%s.toCharArray()",
                        value_in_java(text, writer->arena));
}

static const char *view_text(const Writing *writing, uint32_t at) {
    Buffer text = {0};
    const ApiMember *view = member_of(writing, at);
    bool is_in_words =
        writing->writer->source.size == 0 && text_starts_with(text_of(view->name), "mock");
    for (const char *c = !is_in_words ? view->form
                         : strstr(view->form, "getArguments")
                             ? "the list of calls on $0, with arguments"
                             : "the list of calls on $0";
         *c; c++) {
        if (*c == '$') {
            buffer_add_string(&text, argument_text(writing, at, (uint32_t)(*++c - '0')));
        } else {
            buffer_add_char(&text, *c);
        }
    }
    return arena_take(writing->writer->arena, &text);
}

/* With its dot, or empty if the test class has the member itself. */
static const char *qualifier(const Writing *writing, uint32_t at) {
    InputWriter *writer = writing->writer;
    const ApiMember *member = member_of(writing, at);
    if (api_has_receiver(member)) {
        Value receiver = *writing->input->calls.items[at].arguments;
        bool is_own =
            receiver.kind == VALUE_RESULT && strcmp(writing->texts[receiver.whole], "this") == 0;
        return is_own ? "" : arena_format(writer->arena, "%s.", argument_text(writing, at, 0));
    }
    return text_is(writer->test_class, writer->api->types.items[member->owner].name)
               ? ""
               : arena_format(writer->arena, "%s.", input_type_name(writer, member->owner));
}

static const char *call_text(const Writing *writing, uint32_t at) {
    InputWriter *writer = writing->writer;
    Arena *arena = writer->arena;
    uint32_t number = writing->input->calls.items[at].member;
    writer->is_incomplete |= !api_can_name_member(writer->api, number, writer->test_class);
    const ApiMember *member = member_of(writing, at);
    if (member->form) {
        return view_text(writing, at);
    }
    const ApiType *owner = &writer->api->types.items[member->owner];
    if (text_starts_with(text_of(member->name), "traced$") ||
        (member->kind == API_CONSTRUCTOR && !owner->source_name)) {
        writer->is_incomplete = true;
        uint32_t type = writing->input->calls.items[at].type;
        return arena_format(arena, "<%s of the test>",
                            after_last(writer->api->types.items[type].name, ".$"));
    }
    switch (member->kind) {
    case API_CONSTRUCTOR:
        if (owner->is_inner && writing->input->calls.items[at].count > 0) {
            return arena_format(arena, "%s.new %s(%s)", argument_text(writing, at, 0),
                                after_last(owner->name, ".$"), list_arguments(writing, at, 1));
        }
        return arena_format(arena, "new %s(%s)", input_type_name(writer, member->owner),
                            list_arguments(writing, at, 0));
    case API_METHOD:
    case API_STATIC_METHOD:
        return arena_format(arena, "%s%s(%s)", qualifier(writing, at), member->name,
                            list_arguments(writing, at, member->kind == API_METHOD));
    case API_ASSIGNMENT:
        return arena_format(arena, "%s%s = %s", qualifier(writing, at), member->name,
                            list_arguments(writing, at, 1));
    case API_ARRAY:
        return array_text(writing, at);
    case API_CLASS:
        return arena_format(arena, "%s.class", input_type_name(writer, member->owner));
    case API_TEST:
        return "this";
    default:
        return arena_format(arena, "%s%s", qualifier(writing, at), member->name);
    }
}

/* The last word of its type's name, such as "builder", and not one that the test class has. */
static const char *new_variable(Writing *writing, uint32_t type) {
    InputWriter *writer = writing->writer;
    const ApiType *named = &writer->api->types.items[type];
    const char *word = named->element != NONE ? "values" : after_last(named->name, ".$");
    for (const char *c = word; *c; c++) {
        word = isupper((unsigned char)*c) && islower((unsigned char)c[1]) ? c : word;
    }
    char *name = arena_alloc(writer->arena, strlen(word) + 1, 1);
    for (size_t i = 0; word[i]; i++) {
        name[i] = (char)tolower((unsigned char)word[i]);
    }
    Token token;
    bool is_usable =
        lexer_next(&(Lexer){text_of(name), 0}, &token) && token.kind == TOKEN_IDENTIFIER;
    const char *base = is_usable ? name : "value";
    const char *chosen = base;
    for (uint32_t number = 2;
         strings_find(&writing->names, chosen) != NONE ||
         array_find(call, &writing->input->calls,
                    writer->api->members.items[call->member].kind >= API_FIELD &&
                        strcmp(writer->api->members.items[call->member].name, chosen) == 0);
         number++) {
        chosen = arena_format(writer->arena, "%s%u", base, number);
    }
    array_push(&writing->names, chosen);
    return chosen;
}

static bool is_name(const Writing *writing, uint32_t at) {
    const ApiMember *member = member_of(writing, at);
    const Value *receiver = writing->input->calls.items[at].arguments;
    return member->kind == API_STATIC_FIELD || member->kind >= API_CLASS ||
           (member->kind == API_FIELD && receiver->kind == VALUE_RESULT &&
            member_of(writing, (uint32_t)receiver->whole)->kind == API_TEST);
}

/* A call stands inside its only user if that keeps the order of the calls. Returns the first call
 * of this one's expression. */
static uint32_t find_inlined(const Writing *writing, uint32_t at, bool *is_inlined) {
    const Api *api = writing->writer->api;
    const InputCall *call = &writing->input->calls.items[at];
    const char *form = member_of(writing, at)->form;
    uint32_t first = at;
    bool repeats_arguments = form && strchr(form, '$') != strrchr(form, '$');
    for (uint32_t i = repeats_arguments ? 0 : call->count; i-- > 0;) {
        while (first > 0 && is_name(writing, first - 1)) {
            first--;
        }
        Value value = call->arguments[i];
        if (value.kind != VALUE_RESULT || value.whole + 1 != first ||
            input_count_uses(writing->input, first - 1) > 1) {
            continue;
        }
        /* javac would infer type arguments that may not fit. A variable is raw. */
        const ApiMember *inner = member_of(writing, first - 1);
        if (inner->kind != API_STATIC_METHOD || !api->types.items[inner->result].is_generic) {
            is_inlined[first - 1] = true;
            first = find_inlined(writing, first - 1, is_inlined);
        }
    }
    return first;
}

/* The declared type, or one that spares its users their casts. The test must be able to name it. */
static uint32_t variable_type(const Writing *writing, uint32_t at) {
    InputWriter *writer = writing->writer;
    uint32_t type = member_of(writing, at)->result;
    array_each(user, &writing->input->calls) {
        for (uint32_t i = 0; i < user->count; i++) {
            uint32_t wanted = api_parameter(writer->api, user->member, i);
            bool is_use = user->arguments[i].kind == VALUE_RESULT && user->arguments[i].whole == at;
            is_use &=
                i > 0 || !has_method(writer->api, type, &writer->api->members.items[user->member]);
            type = is_use && api_is_subtype(writer->api, wanted, type) ? wanted : type;
        }
    }
    const uint32_t *found = array_find(each, &writer->api->types.items[type].supertypes,
                                       api_can_name_type(writer->api, *each, writer->test_class));
    return found ? *found : type;
}

InputText input_text(InputWriter *writer, const Input *input) {
    Writing writing = {writer, input, .names = {0}};
    InputText text = {.statements = arena_array(writer->arena)};
    bool is_inlined[MOST_CALLS] = {0};
    for (uint32_t at = input->calls.count; at > 0;) {
        at = find_inlined(&writing, at - 1, is_inlined);
    }
    bool has_long_part = false;
    for (uint32_t at = 0; at < input->calls.count; at++) {
        text.last = writing.texts[at] = call_text(&writing, at);
        const ApiMember *member = member_of(&writing, at);
        text.is_statement = !member->form && member->kind != API_FIELD &&
                            member->kind != API_STATIC_FIELD && member->kind < API_ARRAY;
        writing.types[at] = member->result;
        has_long_part |= strlen(text.last) > LONGEST_INLINED;
        if (at + 1 == input->calls.count || is_name(&writing, at) ||
            (is_inlined[at] && !has_long_part)) {
            continue;
        }
        has_long_part &= is_inlined[at];
        if (input_count_uses(input, at) == 0 && text.is_statement) {
            array_push(text.statements, arena_format(writer->arena, "%s;", text.last));
            continue;
        }
        writing.types[at] = variable_type(&writing, at);
        bool is_mock =
            strcmp(writer->api->types.items[member->owner].name, "org.mockito.Mockito") == 0;
        if (!is_mock && !api_is_subtype(writer->api, member->result, writing.types[at])) {
            text.last = cast(&writing, writing.types[at], text.last);
        }
        writing.texts[at] = new_variable(&writing, input->calls.items[at].type);
        array_push(text.statements, arena_format(writer->arena, "%s %s = %s;",
                                                 input_type_name(writer, writing.types[at]),
                                                 writing.texts[at], text.last));
    }
    array_free(&writing.names);
    return text;
}

const char *input_in_one_line(Api *api, const Input *input, Text test_class, Arena *arena) {
    InputText text =
        input_text(&(InputWriter){api, test_class, text_of(""), .arena = arena}, input);
    Buffer line = {0};
    array_each(statement, text.statements) {
        buffer_format(&line, "%s ", *statement);
    }
    buffer_add_string(&line, text.last);
    return secrets_mask(text_of(arena_take(arena, &line)), arena).data;
}

static const char *shown(const InputRun *run, uint32_t from, Arena *arena) {
    Value result = run->result;
    if (result.kind == VALUE_STRING) { /* masked before it is escaped and cut */
        Text text = value_text(result, arena);
        result = secrets_occur_in(text) ? value_of_bytes(secrets_mask(text, arena), arena) : result;
    }
    bool is_cut = result.kind == VALUE_STRING && result.length > LONGEST_SHOWN / 2 && from > LEAD &&
                  from <= result.length;
    if (is_cut) {
        result = (Value){VALUE_STRING, result.length - (from - LEAD),
                         .units = result.units + from - LEAD};
    }
    Text text = text_of(value_in_java(result, arena));
    text = run->gave_object ? text_slice(text, 1, text.size - 1) : text;
    return arena_format(arena, "%s%.*s%s", is_cut ? "..." : "", (int)MIN(text.size, LONGEST_SHOWN),
                        text.data, text.size > LONGEST_SHOWN ? "..." : "");
}

uint32_t input_results_agree_for(const InputRun *runs, uint32_t count) {
    uint32_t shortest = NONE;
    for (const InputRun *a = runs; a < runs + count; a++) {
        for (const InputRun *b = runs; b < a && a->result.kind == VALUE_STRING; b++) {
            uint32_t at = 0;
            while (b->result.kind == VALUE_STRING && at < MIN(a->result.length, b->result.length) &&
                   a->result.units[at] == b->result.units[at]) {
                at++;
            }
            bool differ =
                b->result.kind == VALUE_STRING && at < MAX(a->result.length, b->result.length);
            shortest = differ ? MIN(shortest, at) : shortest;
        }
    }
    return shortest == NONE ? 0 : shortest;
}

const char *input_result(const Api *api, const Input *input, const InputRun *run, uint32_t from,
                         bool is_past, Arena *arena) {
    const char *when = run->calls.count + 1 < input->calls.count ? " before the last call" : "";
    if (run->ending == ENDING_THREW) {
        return arena_format(arena, "%s %s%s", is_past ? "threw" : "throws",
                            after_last(run->exception, ".$"), when);
    }
    if (run->ending != ENDING_RETURNED) {
        return is_past ? "did not end" : "does not end";
    }
    const char *verb = is_past ? "returned" : "returns";
    if (api_is_void(api, array_last(&input->calls)->member)) {
        return arena_format(arena, "%s normally", verb);
    }
    uint32_t type = array_last(&run->calls)->type;
    if (!run->gave_object || type == NONE) {
        return arena_format(arena, "%s %s", verb, shown(run, from, arena));
    }
    const char *name = api->types.items[type].element != NONE
                           ? "array"
                           : after_last(api->types.items[type].name, ".$");
    if (run->result.kind == VALUE_NULL) {
        return arena_format(arena, "%s %s %s", verb, strchr("AEIOUa", *name) ? "an" : "a", name);
    }
    const char *text = shown(run, from, arena);
    return strchr("[{.", *text)
               ? arena_format(arena, "%s %s", verb, text)
               : arena_format(arena, "%s the %s %s", verb, name, *text ? text : "\"\"");
}

const char *input_result_key(const Input *input, const InputRun *run, Arena *arena) {
    if (run->ending != ENDING_RETURNED) {
        return arena_format(arena, "%d %s %u", run->ending, run->exception,
                            input->calls.count - run->calls.count);
    }
    return value_is_real(run->result)
               ? arena_format(arena, "real %d %.*g", run->result.kind,
                              run->result.kind == VALUE_FLOAT ? 5 : 9, run->result.real + 0.0)
               : arena_format(arena, "%s %s", run->gave_object ? "object" : "value",
                              value_in_java(run->result, arena));
}

/* The facts of one compilation number their names, types and bindings from 0, and each file its
 * own elements. Reading shifts these numbers past what the model already holds. */
#include "java/compiling/facts.h"

#include "base/wire.h"

typedef struct {
    Model *model;
    WireReader in;
    Indices names;
    Range value_types;
    Range bindings;
    Range signatures;
    uint32_t source;
    Range types;
    Range executables;
    Range members;
    Range uses;
} Reader;

static Symbol read_name(Reader *reader) {
    uint32_t index = wire_below(&reader->in, reader->names.count);
    return reader->in.failed ? 0 : reader->names.items[index];
}

static uint32_t read_index(Reader *reader, Range range) {
    return range.first + wire_below(&reader->in, range.count);
}

static uint32_t read_optional(Reader *reader, Range range) {
    uint32_t index = wire_u32(&reader->in);
    reader->in.failed |= index != NONE && index >= range.count;
    return index == NONE ? NONE : range.first + index;
}

static uint32_t read_offset(Reader *reader, uint32_t least) {
    size_t size = reader->model->sources.items[reader->source].text.size;
    uint32_t offset = wire_below(&reader->in, (uint32_t)size + 1);
    reader->in.failed |= offset < least;
    return offset;
}

static Span read_span(Reader *reader) {
    uint32_t start = read_offset(reader, 0);
    return (Span){start, read_offset(reader, start + 1)};
}

static void read_tables(Reader *reader) {
    Model *model = reader->model;
    WireReader *in = &reader->in;
    for (uint32_t left = wire_count(in, 4); left > 0; left--) {
        array_push(&reader->names, symbols_intern(&model->symbols, wire_text(in)));
    }
    reader->value_types = (Range){model->value_types.count, wire_count(in, 8)};
    for (uint32_t i = 0; i < reader->value_types.count; i++) {
        ValueType type = {.name = read_name(reader)};
        type.supertypes = (Range){model->supertypes.count, wire_count(in, 4)};
        for (uint32_t k = 0; k < type.supertypes.count; k++) {
            array_push(&model->supertypes, read_name(reader));
        }
        array_push(&model->value_types, type);
    }
    reader->bindings = (Range){model->bindings.count, wire_count(in, 24)};
    for (uint32_t i = 0; i < reader->bindings.count; i++) {
        Binding binding = {.kind = wire_below(in, BINDING_KINDS)};
        binding.outer = read_optional(reader, (Range){reader->bindings.first, i});
        binding.name = read_name(reader);
        binding.type = read_optional(reader, reader->value_types);
        binding.owner = read_name(reader);
        binding.flags = wire_u32(in);
        in->failed |= binding.kind <= BINDING_STATIC_FIELD && binding.type == NONE;
        array_push(&model->bindings, binding);
    }
}

static void read_signatures(Reader *reader) {
    Model *model = reader->model;
    reader->signatures = (Range){model->signatures.count, wire_count(&reader->in, 20)};
    for (uint32_t i = 0; i < reader->signatures.count; i++) {
        Signature signature = {.name = read_name(reader)};
        signature.owner = read_name(reader);
        signature.flags = wire_u32(&reader->in);
        signature.result = read_index(reader, reader->value_types);
        signature.parameters = (Range){model->parameters.count, wire_count(&reader->in, 4)};
        for (uint32_t k = 0; k < signature.parameters.count; k++) {
            array_push(&model->parameters, read_index(reader, reader->value_types));
        }
        array_push(&model->signatures, signature);
    }
}

/* Two modules may each have a class of one name. */
static Symbol unique_key(Reader *reader, Symbol key, Map *taken) {
    Model *model = reader->model;
    while (!reader->in.failed && !map_add(taken, key)) {
        const char *longer = arena_format(&model->arena, "%s@%s", model_name(model, key),
                                          model->sources.items[reader->source].path);
        key = symbols_intern(&model->symbols, text_of(longer));
    }
    return key;
}

static void read_definitions(Reader *reader, Definitions *all, Range *range, Map *keys) {
    *range = (Range){all->count, wire_count(&reader->in, 16)};
    for (uint32_t i = 0; i < range->count; i++) {
        Definition definition = {.source = reader->source, .span = read_span(reader)};
        definition.key = unique_key(reader, read_name(reader), keys);
        definition.type = read_index(reader, reader->types);
        array_push(all, definition);
    }
}

static void read_members(Reader *reader) {
    reader->members = (Range){reader->model->members.count, wire_count(&reader->in, 12)};
    for (uint32_t i = 0; i < reader->members.count; i++) {
        Member member = {.span = read_span(reader)};
        member.body = member.span;
        member.can_be_copied = wire_u32(&reader->in) != 0;
        if (member.can_be_copied) {
            member.is_constructor = wire_u32(&reader->in) != 0;
            member.returns_value = wire_u32(&reader->in) != 0;
            member.header.start = read_offset(reader, member.span.start);
            member.body = read_span(reader);
            member.header.end = member.body.start;
            member.name = read_name(reader);
            member.copy_modifiers = read_name(reader);
            member.arguments = read_name(reader);
            reader->in.failed |=
                member.header.start > member.header.end || !span_holds(member.span, member.body);
        }
        array_push(&reader->model->members, member);
    }
}

static void read_uses(Reader *reader) {
    WireReader *in = &reader->in;
    reader->uses = (Range){reader->model->uses.count, wire_count(in, 32)};
    uint32_t previous_end = 0;
    for (uint32_t i = 0; i < reader->uses.count; i++) {
        Use use = {.kind = wire_below(in, USE_KINDS)};
        use.span = read_span(reader);
        use.name = read_name(reader);
        use.type = read_optional(reader, reader->value_types);
        use.declared = wire_u32(in);
        use.owner = read_name(reader);
        use.written = wire_u32(in) != 0;
        in->failed |=
            use.span.start < previous_end || (use.kind <= USE_THIS_FIELD && use.type == NONE);
        previous_end = use.span.end;
        array_push(&reader->model->uses, use);
    }
}

static Range uses_within(const Reader *reader, Span span, uint32_t *cursor) {
    const Use *uses = reader->model->uses.items;
    uint32_t end = reader->uses.first + reader->uses.count;
    while (*cursor < end && uses[*cursor].span.start < span.start) {
        (*cursor)++;
    }
    uint32_t last = *cursor;
    while (last < end && uses[last].span.end <= span.end) {
        last++;
    }
    return (Range){*cursor, last - *cursor};
}

static void extend(Range *range, uint32_t last) {
    range->first = range->count == 0 ? last : range->first;
    range->count = last + 1 - range->first;
}

static Statement read_statement(Reader *reader, Range earlier) {
    Statement statement = {.source = reader->source, .span = read_span(reader)};
    statement.kind = wire_below(&reader->in, STATEMENT_KINDS);
    statement.place = wire_below(&reader->in, PLACE_KINDS);
    statement.flow = wire_u32(&reader->in);
    statement.parent = read_optional(reader, earlier);
    statement.member = read_index(reader, reader->members);
    statement.executable = read_optional(reader, reader->executables);
    statement.type = read_index(reader, reader->types);
    statement.scope_before = read_index(reader, reader->bindings);
    statement.scope_after = read_index(reader, reader->bindings);
    statement.returns = read_optional(reader, reader->value_types);
    return statement;
}

static void read_statements(Reader *reader) {
    Model *model = reader->model;
    Range *all = &model->sources.items[reader->source].statements;
    *all = (Range){model->statements.count, 0};
    uint32_t use_cursor = reader->uses.first;
    for (uint32_t left = wire_count(&reader->in, 44); left > 0; left--) {
        Statement statement = read_statement(reader, *all);
        reader->in.failed =
            reader->in.failed ||
            !span_holds(model->members.items[statement.member].body, statement.span) ||
            (all->count > 0 && array_last(&model->statements)->span.start > statement.span.start);
        if (reader->in.failed) {
            return;
        }
        statement.uses = uses_within(reader, statement.span, &use_cursor);
        extend(all, model->statements.count);
        extend(&model->types.items[statement.type].statements, model->statements.count);
        if (statement.executable != NONE) {
            extend(&model->executables.items[statement.executable].statements,
                   model->statements.count);
        }
        array_push(&model->statements, statement);
    }
}

static Expression read_expression(Reader *reader, Range earlier, Range holders) {
    Expression expression = {.span = read_span(reader)};
    expression.kind = wire_below(&reader->in, EXPRESSION_KINDS);
    expression.slot = wire_below(&reader->in, SLOTS);
    expression.parent = read_optional(reader, earlier);
    expression.statement = read_index(reader, holders);
    expression.type = read_index(reader, reader->value_types);
    expression.wanted = read_optional(reader, reader->value_types);
    expression.signature = read_optional(reader, reader->signatures);
    expression.is_constant = wire_u32(&reader->in) != 0;
    return expression;
}

/* Code that a processor has moved is left whole. */
static void keep_inside(Expression *expression, Span holder, const Expressions *earlier) {
    if (!span_holds(holder, expression->span) ||
        (expression->parent != NONE &&
         !span_holds(earlier->items[expression->parent].span, expression->span))) {
        expression->span = holder;
        expression->kind = EXPRESSION_CLOSURE;
        expression->slot = SLOT_OTHER;
        expression->parent = NONE;
    }
}

static void read_expressions(Reader *reader) {
    Model *model = reader->model;
    Range all = {model->expressions.count, 0};
    for (uint32_t left = wire_count(&reader->in, 40); left > 0; left--, all.count++) {
        Expression expression =
            read_expression(reader, all, model->sources.items[reader->source].statements);
        if (reader->in.failed) {
            return;
        }
        for (uint32_t at = expression.statement; at != NONE;
             at = model->statements.items[at].parent) {
            extend(&model->statements.items[at].expressions, model->expressions.count);
        }
        keep_inside(&expression, model->statements.items[expression.statement].span,
                    &model->expressions);
        array_push(&model->expressions, expression);
    }
}

static void read_initializers(Reader *reader) {
    Model *model = reader->model;
    Range holders = {model->initializers.count, wire_count(&reader->in, 24)};
    for (uint32_t i = 0; i < holders.count; i++) {
        Initializer initializer = {.source = reader->source, .span = read_span(reader)};
        initializer.name = read_name(reader);
        initializer.is_enum_constant = wire_u32(&reader->in) != 0;
        initializer.type = read_index(reader, reader->types);
        initializer.scope = read_index(reader, reader->bindings);
        array_push(&model->initializers, initializer);
    }
    Range all = {model->initial_values.count, 0};
    for (uint32_t left = wire_count(&reader->in, 40); left > 0; left--, all.count++) {
        Expression expression = read_expression(reader, all, holders);
        if (reader->in.failed) {
            return;
        }
        Initializer *holder = &model->initializers.items[expression.statement];
        extend(&holder->expressions, model->initial_values.count);
        keep_inside(&expression, holder->span, &model->initial_values);
        array_push(&model->initial_values, expression);
    }
}

static void read_file(Reader *reader, uint32_t source, Text facts, Map *keys) {
    Model *model = reader->model;
    WireReader files = reader->in;
    reader->in.rest = facts;
    reader->source = source;
    model->sources.items[source].package = read_name(reader);
    model->all_types += wire_u32(&reader->in);
    model->all_executables += wire_u32(&reader->in);
    read_definitions(reader, &model->types, &reader->types, keys);
    read_definitions(reader, &model->executables, &reader->executables, keys);
    read_members(reader);
    read_uses(reader);
    read_statements(reader);
    read_expressions(reader);
    read_initializers(reader);
    reader->in.rest = files.rest;
}

static void reader_open(Reader *reader, uint32_t files) {
    read_tables(reader);
    read_signatures(reader);
    reader->in.failed |= wire_u32(&reader->in) != files;
}

bool facts_read_renewed(Model *model, uint32_t first_source, Text facts, const Indices *renewed,
                        Text newer_facts) {
    Reader all = {.model = model, .in = {.rest = facts}};
    Reader newer = {.model = model, .in = {.rest = newer_facts}};
    Map keys = {0};
    array_each(type, &model->types) {
        map_add(&keys, type->key);
    }
    array_each(executable, &model->executables) {
        map_add(&keys, executable->key);
    }
    reader_open(&all, model->sources.count - first_source);
    if (renewed->count > 0) {
        reader_open(&newer, renewed->count);
    }
    for (uint32_t i = first_source; !all.in.failed && !newer.in.failed && i < model->sources.count;
         i++) {
        Text file = wire_text(&all.in);
        bool is_renewed = indices_find(renewed, i) != NONE;
        read_file(is_renewed ? &newer : &all, i, is_renewed ? wire_text(&newer.in) : file, &keys);
    }
    map_free(&keys);
    array_free(&all.names);
    array_free(&newer.names);
    return !all.in.failed && !newer.in.failed;
}

bool facts_read(Model *model, uint32_t first_source, Text facts) {
    return facts_read_renewed(model, first_source, facts, &(Indices){0}, text_of(""));
}

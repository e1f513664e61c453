#include "model/model.h"

void model_free(Model *model) {
    array_each(source, &model->sources) {
        array_free(&source->tokens);
        array_free(&source->line_starts);
    }
    array_free(&model->sources);
    array_free(&model->types);
    array_free(&model->executables);
    array_free(&model->members);
    array_free(&model->statements);
    array_free(&model->uses);
    array_free(&model->expressions);
    array_free(&model->initializers);
    array_free(&model->initial_values);
    array_free(&model->signatures);
    array_free(&model->parameters);
    array_free(&model->bindings);
    array_free(&model->value_types);
    array_free(&model->supertypes);
    symbols_free(&model->symbols);
    arena_free(&model->arena);
    *model = (Model){0};
}

const char *model_name(const Model *model, Symbol symbol) {
    return symbols_text(&model->symbols, symbol).data;
}

const Source *model_source_of(const Model *model, uint32_t statement) {
    return &model->sources.items[model->statements.items[statement].source];
}

Text model_statement_text(const Model *model, uint32_t statement) {
    return source_text(model_source_of(model, statement), model->statements.items[statement].span);
}

uint32_t model_statement_line(const Model *model, uint32_t statement) {
    return source_line(model_source_of(model, statement),
                       model->statements.items[statement].span.start);
}

bool model_same_type(const Model *model, uint32_t a, uint32_t b) {
    return model->value_types.items[a].name == model->value_types.items[b].name;
}

bool model_extends(const Model *model, uint32_t type, Symbol name) {
    Range supertypes = model->value_types.items[type].supertypes;
    for (uint32_t i = 0; i < supertypes.count; i++) {
        if (model->supertypes.items[supertypes.first + i] == name) {
            return true;
        }
    }
    return model->value_types.items[type].name == name;
}

bool model_assignable(const Model *model, uint32_t from, uint32_t to) {
    return model_extends(model, from, model->value_types.items[to].name);
}

const char *model_type_name(const Model *model, uint32_t type) {
    return model_name(model, model->value_types.items[type].name);
}

bool model_type_is(const Model *model, uint32_t type, const char *name) {
    return text_is(text_of(model_type_name(model, type)), name);
}

bool model_is_a(const Model *model, uint32_t type, const char *name) {
    return model_extends(model, type, symbols_find(&model->symbols, text_of(name)));
}

/* The first of the source's statements that starts at the offset or later. */
static uint32_t statement_from(const Model *model, uint32_t source, uint32_t offset) {
    Range all = model->sources.items[source].statements;
    return partition_point(i, all.first, all.first + all.count,
                           model->statements.items[i].span.start < offset);
}

Range model_statements_in(const Model *model, uint32_t source, Span span) {
    uint32_t first = statement_from(model, source, span.start);
    return (Range){first, statement_from(model, source, span.end) - first};
}

Range model_uses_in(const Model *model, uint32_t source, Span span) {
    Range statements = model_statements_in(model, source, span);
    Range uses = {statements.count > 0 ? model->statements.items[statements.first].uses.first : 0,
                  0};
    range_each(i, statements) {
        Range own = model->statements.items[i].uses;
        uses.count = MAX(uses.count, own.first + own.count - uses.first);
    }
    return uses;
}

Span model_whole_statements(const Model *model, uint32_t source, Span span, uint32_t *flow) {
    const Source *file = &model->sources.items[source];
    Range statements = model_statements_in(model, source, span);
    Span whole = {span.start, span.start};
    *flow = FLOW_COMPLETES;
    range_each(i, statements) {
        const Statement *statement = &model->statements.items[i];
        if (statement->span.start < whole.end) {
            continue;
        }
        if (statement->place != PLACE_LIST || statement->span.end > span.end ||
            source_tokens(file, (Span){whole.end, statement->span.start}).count > 0) {
            return (Span){0};
        }
        whole = (Span){i == statements.first ? statement->span.start : whole.start,
                       statement->span.end};
        *flow = (*flow & ~(uint32_t)FLOW_COMPLETES) | statement->flow;
    }
    return source_tokens(file, (Span){whole.end, span.end}).count > 0 ? (Span){0} : whole;
}

uint32_t model_statement_at(const Model *model, uint32_t source, uint32_t offset) {
    Range before = model_statements_in(model, source, (Span){0, offset + 1});
    uint32_t statement = before.count > 0 ? before.first + before.count - 1 : NONE;
    while (statement != NONE && model->statements.items[statement].span.end <= offset) {
        statement = model->statements.items[statement].parent;
    }
    return statement;
}

uint32_t model_member_around(const Model *model, uint32_t source, Span span) {
    Range all = model->sources.items[source].statements;
    uint32_t next = statement_from(model, source, span.start);
    for (uint32_t i = next - (next > all.first); i <= next && i < all.first + all.count; i++) {
        const Member *member = &model->members.items[model->statements.items[i].member];
        Span body = member->can_be_copied ? member->body : member->span;
        if (body.start < span.start && span.end < body.end) {
            return model->statements.items[i].member;
        }
    }
    return NONE;
}

Text model_expression_text(const Model *model, uint32_t expression) {
    const Expression *value = &model->expressions.items[expression];
    return source_text(model_source_of(model, value->statement), value->span);
}

Range model_subtree(const Model *model, uint32_t expression) {
    const Expression *all = model->expressions.items;
    Range around = model->statements.items[all[expression].statement].expressions;
    uint32_t end = expression + 1;
    while (end < around.first + around.count && all[end].span.start < all[expression].span.end) {
        end++;
    }
    return (Range){expression, end - expression};
}

uint32_t model_child(const Model *model, uint32_t expression, uint32_t number) {
    Range subtree = model_subtree(model, expression);
    for (uint32_t i = subtree.first + 1; i < subtree.first + subtree.count; i++) {
        if (model->expressions.items[i].parent == expression && number-- == 0) {
            return i;
        }
    }
    return NONE;
}

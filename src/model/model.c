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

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

bool model_assignable(const Model *model, uint32_t from, uint32_t to) {
    Range supertypes = model->value_types.items[from].supertypes;
    for (uint32_t i = 0; i < supertypes.count; i++) {
        if (model->supertypes.items[supertypes.first + i] == model->value_types.items[to].name) {
            return true;
        }
    }
    return model_same_type(model, from, to);
}

#include "model/initializer_model.h"

#include <string.h>

Model initializer_model_new(const Model *whole) {
    Model model = *whole;
    memset(&model.sources, 0, sizeof(model.sources));
    memset(&model.members, 0, sizeof(model.members));
    memset(&model.statements, 0, sizeof(model.statements));
    model.expressions = whole->initial_values;
    array_each(source, &whole->sources) {
        array_push(&model.sources, *source);
        array_last(&model.sources)->statements = (Range){0, 0};
    }
    for (uint32_t i = 0; i < whole->initializers.count; i++) {
        const Initializer *initializer = &whole->initializers.items[i];
        Range *own = &model.sources.items[initializer->source].statements;
        *own = (Range){own->count > 0 ? own->first : i, own->count + 1};
        array_push(&model.members, (Member){.span = initializer->span, .body = initializer->span});
        array_push(&model.statements, (Statement){.source = initializer->source,
                                                  .span = initializer->span,
                                                  .kind = STATEMENT_DECLARATION,
                                                  .flow = FLOW_COMPLETES,
                                                  .parent = NONE,
                                                  .member = i,
                                                  .executable = NONE,
                                                  .type = initializer->type,
                                                  .scope_before = initializer->scope,
                                                  .scope_after = initializer->scope,
                                                  .returns = NONE,
                                                  .expressions = initializer->expressions});
    }
    return model;
}

void initializer_model_free(Model *model) {
    array_free(&model->sources);
    array_free(&model->members);
    array_free(&model->statements);
}

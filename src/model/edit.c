#include "model/edit.h"

const char *operator_name(Operator op) {
    static const char *const names[] = {"insert-before", "insert-after", "replace"};
    return names[op];
}

uint32_t edit_scope(const Model *model, const Edit *edit) {
    const Statement *point = &model->statements.items[edit->point];
    return edit->op == INSERT_AFTER ? point->scope_after : point->scope_before;
}

bool use_is_free(const Use *use, const Statement *statement) {
    return use->declared < statement->span.start || use->declared >= statement->span.end;
}

bool use_is_variable(const Use *use) {
    return use->kind == USE_VARIABLE || use->kind == USE_THIS_FIELD;
}

Symbol edit_new_name(const Edit *edit, const Use *use) {
    for (uint32_t i = 0; i < edit->renaming_count; i++) {
        if (edit->renamings[i].from == use->name && edit->renamings[i].how == use->kind) {
            return edit->renamings[i].to;
        }
    }
    return use->name;
}

#include "model/edit.h"

const char *operator_name(Operator op) {
    static const char *const names[OPERATOR_COUNT] = {"insert-before", "insert-after", "replace",
                                                      "rewrite",       "wrap",         "remove"};
    return names[op];
}

uint32_t edit_scope(const Model *model, const Edit *edit) {
    const Statement *point = &model->statements.items[edit->point];
    return edit->op == INSERT_AFTER ? point->scope_after : point->scope_before;
}

Span edit_extent(const Model *model, const Edit *edit) {
    return edit->op == REWRITE ? edit->span : model->statements.items[edit->point].span;
}

uint32_t edit_source(const Model *model, const Edit *edit) {
    return model->statements.items[edit->point].source;
}

bool edit_swallows(const Model *model, const Edit *edit, uint32_t statement) {
    const Statement *other = &model->statements.items[statement];
    return (edit->op == REPLACE || edit->op == REWRITE || edit->op == REMOVE) &&
           statement != edit->point && other->source == edit_source(model, edit) &&
           span_holds(edit_extent(model, edit), other->span);
}

Edit edit_copy(const Edit *edit, Arena *arena) {
    Edit copy = *edit;
    Renaming *renamings = arena_alloc(arena, edit->renamings.count, sizeof(Renaming));
    for (uint32_t i = 0; i < edit->renamings.count; i++) {
        renamings[i] = edit->renamings.items[i];
    }
    copy.renamings.items = renamings;
    copy.text = arena_text(arena, edit->text);
    return copy;
}

uint32_t patch_same_source(const Model *model, Patch patch, uint32_t first) {
    uint32_t end = first + 1;
    while (end < patch.count &&
           edit_source(model, &patch.items[end]) == edit_source(model, &patch.items[first])) {
        end++;
    }
    return end - first;
}

Fragment fragment_of(const Model *model, uint32_t statement, Span span) {
    const Statement *around = &model->statements.items[statement];
    Range uses = {around->uses.first, 0};
    for (uint32_t i = uses.first;
         i < around->uses.first + around->uses.count && model->uses.items[i].span.end <= span.end;
         i++) {
        *(model->uses.items[i].span.start < span.start ? &uses.first : &uses.count) += 1;
    }
    return (Fragment){around->source, span, uses};
}

bool use_is_free(const Use *use, Span span) {
    return use->declared < span.start || use->declared >= span.end;
}

bool use_is_variable(const Use *use) {
    return use->kind == USE_VARIABLE || use->kind == USE_THIS_FIELD;
}

Symbol renamed(Renamings renamings, const Use *use) {
    array_each(renaming, &renamings) {
        if (renaming->from == use->name && renaming->how == use->kind) {
            return renaming->to;
        }
    }
    return use->name;
}

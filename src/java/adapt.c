#include "java/adapt.h"

#include <string.h>

#include "java/lexer.h"
#include "model/scope.h"

/* Appends the shortest tail of the qualified name `owner` that means it in the scope, and a dot. */
static void add_qualifier(const Model *model, uint32_t scope, Text owner, Buffer *out) {
    size_t start = 0;
    for (size_t end = owner.size; end > 0 && start == 0;) {
        const char *dot = memrchr(owner.data, '.', end);
        size_t at = dot ? (size_t)(dot - owner.data) : 0;
        if (dot && scope_has_type(model, scope, text_slice(owner, 0, at),
                                  text_slice(owner, at + 1, end))) {
            start = at + 1;
        }
        end = at;
    }
    if (owner.size > 0) {
        buffer_add(out, text_slice(owner, start, owner.size));
        buffer_add_char(out, '.');
    }
}

static bool needs_qualifier(const Model *model, uint32_t scope, const Use *use) {
    if (use->kind == USE_TYPE) {
        return !scope_has_type(model, scope, symbols_text(&model->symbols, use->owner),
                               symbols_text(&model->symbols, use->name));
    }
    return use->kind == USE_STATIC_METHOD && !scope_has_method(model, scope, use->name);
}

void adapt_ingredient(const Model *model, const Edit *edit, Buffer *out) {
    const Statement *ingredient = &model->statements.items[edit->ingredient];
    Text text = model_source_of(model, edit->ingredient)->text;
    uint32_t scope = edit_scope(model, edit);
    uint32_t copied = ingredient->span.start;
    for (uint32_t i = 0; i < ingredient->uses.count; i++) {
        const Use *use = &model->uses.items[ingredient->uses.first + i];
        if (!use_is_free(use, ingredient)) {
            continue;
        }
        buffer_add(out, text_slice(text, copied, use->span.start));
        if (needs_qualifier(model, scope, use)) {
            add_qualifier(model, scope, symbols_text(&model->symbols, use->owner), out);
        }
        buffer_add(out, symbols_text(&model->symbols, edit_new_name(edit, use)));
        copied = use->span.end;
    }
    buffer_add(out, text_slice(text, copied, ingredient->span.end));
}

uint64_t edit_identity(const Model *model, const Edit *edit) {
    const Statement *point = &model->statements.items[edit->point];
    const Source *source = model_source_of(model, edit->point);
    Range tokens = source_tokens(source, point->span);
    /* In a list, after one statement is the same place as before the next. */
    bool is_gap = edit->op == INSERT_AFTER && point->place == PLACE_LIST;
    uint64_t token = is_gap ? tokens.first + tokens.count : tokens.first;
    uint64_t place = token * OPERATOR_COUNT + (is_gap ? INSERT_BEFORE : edit->op);
    return lexer_hash(edit->text, text_hash(text_of(source->path), place));
}

bool edit_changes_nothing(const Model *model, const Edit *edit) {
    return edit->op == REPLACE &&
           lexer_hash(edit->text, 0) == lexer_hash(model_statement_text(model, edit->point), 0);
}

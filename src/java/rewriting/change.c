#include "java/rewriting/change.h"

#include <string.h>

#include "base/random.h"
#include "java/syntax/lexer.h"

static bool is_same(const Source *source, uint32_t index, Text text, const Token *token) {
    return text_equal(source_token_text(source, index),
                      text_slice(text, token->span.start, token->span.end));
}

static void trim(const Source *source, Text text, Change *change) {
    Range *removed = &change->removed;
    Tokens *added = &change->added;
    while (removed->count > 0 && added->count > 0 &&
           is_same(source, removed->first + removed->count - 1, text, array_last(added))) {
        removed->count--;
        added->count--;
    }
    uint32_t same = 0;
    while (same < MIN(removed->count, added->count) &&
           is_same(source, removed->first + same, text, &added->items[same])) {
        same++;
    }
    if (same > 0) {
        *removed = (Range){removed->first + same, removed->count - same};
        added->count -= same;
        memmove(added->items, added->items + same, added->count * sizeof(Token));
    }
}

void change_of(const Model *model, const Edit *edit, Change *change) {
    const Source *source = &model->sources.items[edit_source(model, edit)];
    Range extent = source_tokens(source, edit_extent(model, edit));
    change->added.count = 0;
    lexer_split(edit->text, &change->added);
    /* In a list, after one statement is the same place as before the next. */
    bool is_addition = edit->op == INSERT_BEFORE || edit->op == INSERT_AFTER || edit->op == WRAP;
    bool needs_braces = is_addition && model->statements.items[edit->point].place != PLACE_LIST;
    uint64_t kind = is_addition && (needs_braces || edit->op == WRAP) ? edit->op + 1 : 0;
    change->removed = extent;
    if (is_addition) {
        change->removed = (Range){extent.first + (edit->op == INSERT_AFTER ? extent.count : 0), 0};
    } else {
        trim(source, edit->text, change);
    }
    uint64_t place = (uint64_t)change->removed.first << 32 | change->removed.count;
    change->identity = text_hash(text_of(source->path), random_mix(place) + kind);
    array_each(token, &change->added) {
        token->term = symbols_find(&model->symbols, lexer_term(edit->text, token));
        change->identity =
            text_hash(text_slice(edit->text, token->span.start, token->span.end), change->identity);
    }
}

bool change_is_empty(const Edit *edit, const Change *change) {
    return edit->op != WRAP && change->removed.count == 0 && change->added.count == 0;
}

void change_free(Change *change) {
    array_free(&change->added);
}

uint64_t patch_identity(const Model *model, Patch patch) {
    Change change = {0};
    uint64_t identity = 0;
    array_each(edit, &patch) {
        change_of(model, edit, &change);
        identity = random_mix(identity) + change.identity;
    }
    change_free(&change);
    return identity;
}

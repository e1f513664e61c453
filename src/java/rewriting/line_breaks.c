#include "java/rewriting/line_breaks.h"

#include "java/rewriting/change.h"
#include "java/syntax/lexer.h"

/* Some tokens, with and without the blanks and comments around them. */
typedef struct {
    Span outer;
    Span inner; /* if there are none, it is empty and at the start of `outer` */
} Stretch;

static Stretch stretch_of(const Token *tokens, uint32_t count, Range part, Span whole) {
    uint32_t end = part.first + part.count;
    Span outer = {part.first > 0 ? tokens[part.first - 1].span.end : whole.start,
                  end < count ? tokens[end].span.start : whole.end};
    return (Stretch){outer, part.count > 0
                                ? (Span){tokens[part.first].span.start, tokens[end - 1].span.end}
                                : (Span){outer.start, outer.start}};
}

static bool has_line_break(const Source *source, uint32_t start, uint32_t end) {
    return source_line(source, start) != source_line(source, end);
}

static bool is_in_value(const Model *model, const Edit *edit) {
    range_each(i, model->statements.items[edit->point].expressions) {
        if (span_holds(model->expressions.items[i].span, edit->span)) {
            return true;
        }
    }
    return false;
}

Edit edit_keeping_line_breaks(const Model *model, const Edit *edit) {
    const Source *source = &model->sources.items[edit_source(model, edit)];
    if (edit->op != REWRITE || edit->point == NONE || !is_in_value(model, edit) ||
        !has_line_break(source, edit->span.start, edit->span.end)) {
        return *edit;
    }
    Tokens written = {0};
    array_reserve(&written, edit->text.size + 1);
    lexer_split(edit->text, &written);
    Change change = {0};
    change_of(model, edit, &change);
    Range extent = source_tokens(source, edit->span);
    uint32_t kept = change.removed.first - extent.first;
    Stretch old = stretch_of(source->tokens.items + extent.first, extent.count,
                             (Range){kept, change.removed.count}, edit->span);
    Stretch now = stretch_of(written.items, written.count, (Range){kept, change.added.count},
                             (Span){0, (uint32_t)edit->text.size});
    bool keeps_left =
        change.added.count > 0 && has_line_break(source, old.outer.start, old.inner.start);
    bool keeps_right = has_line_break(source, old.inner.end, old.outer.end);
    Edit narrowed = *edit;
    narrowed.span = (Span){(keeps_left ? old.inner : old.outer).start,
                           (keeps_right ? old.inner : old.outer).end};
    narrowed.text = text_slice(edit->text, (keeps_left ? now.inner : now.outer).start,
                               (keeps_right ? now.inner : now.outer).end);
    change_free(&change);
    array_free(&written);
    return narrowed;
}

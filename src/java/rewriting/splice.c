#include "java/rewriting/splice.h"

#include <string.h>

#include "java/syntax/lexer.h"
#include "project/sources/encoding.h"

typedef struct {
    const Model *model;
    const Edit *edit;
    const Statement *point;
    const Source *source;
    Text newline;
    Text unit; /* one level of indentation */
    Buffer *out;
    Arena *arena;
} Splice;

static Text without_prefix(Text text, Text prefix) {
    size_t same = 0;
    while (same < text.size && same < prefix.size && text.data[same] == prefix.data[same]) {
        same++;
    }
    return text_slice(text, same, text.size);
}

Text splice_indent_unit(const Source *source) {
    for (uint32_t i = 0; i + 1 < source->tokens.count; i++) {
        uint32_t brace = source->tokens.items[i].span.start;
        if (source->text.data[brace] == '{') {
            Text outer = source_indent(source, brace);
            Text inner = source_indent(source, source->tokens.items[i + 1].span.start);
            Text added = without_prefix(inner, outer);
            if (added.size > 0 && added.size + outer.size == inner.size) {
                return added;
            }
        }
    }
    return text_of("    ");
}

static bool starts_line(const Source *source, uint32_t offset) {
    Text indent = source_indent(source, offset);
    return indent.data + indent.size == source->text.data + offset;
}

/* The end of the line if only blanks or a line comment follow `offset` on it; else NONE. */
static uint32_t free_line_end(const Source *source, uint32_t offset) {
    Text line = source_line_text(source, source_line(source, offset));
    uint32_t end = (uint32_t)(line.data + line.size - source->text.data);
    Text rest = text_trim(text_slice(source->text, offset, MAX(end, offset)));
    return rest.size == 0 || text_starts_with(rest, "//") ? MAX(end, offset) : NONE;
}

/* Marks the bytes of text blocks, where indentation is content. */
static bool *find_text_blocks(Text code) {
    bool *inside = memory_zeroed(code.size + 1, sizeof(bool));
    Lexer lexer = {code, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        if (token.kind == TOKEN_STRING) {
            memset(inside + token.span.start, true, token.span.end - token.span.start);
        }
    }
    return inside;
}

/* Appends the code of `statement`, or its adapted text, with its later lines moved under `indent`.
 * Composed code comes from no statement. */
static void add_code(const Splice *splice, uint32_t statement, Text code, Text indent) {
    Text old_indent = text_of("");
    Text old_unit = text_of("\t");
    if (statement != NONE) {
        const Source *origin = model_source_of(splice->model, statement);
        old_indent = source_indent(origin, splice->model->statements.items[statement].span.start);
        old_unit = splice_indent_unit(origin);
    }
    bool *in_block = find_text_blocks(code);
    Text rest = code;
    for (Text line; text_split(&rest, '\n', &line);) {
        line.size -= text_ends_with(line, "\r");
        if (line.data != code.data) {
            buffer_add(splice->out, splice->newline);
        }
        if (line.data != code.data && !in_block[line.data - code.data - 1] && line.size > 0) {
            buffer_add(splice->out, indent);
            line = without_prefix(line, old_indent);
            while (without_prefix(line, old_unit).size + old_unit.size == line.size) {
                line = without_prefix(line, old_unit);
                buffer_add(splice->out, splice->unit);
            }
        }
        buffer_add(splice->out, line);
    }
    free(in_block);
}

static void add_line_break(const Splice *splice, Text indent) {
    buffer_add(splice->out, splice->newline);
    buffer_add(splice->out, indent);
}

static Text deeper(const Splice *splice, Text indent) {
    return text_of(
        arena_format(splice->arena, "%.*s%.*s", TEXT_ARG(indent), TEXT_ARG(splice->unit)));
}

static void add_point_line(const Splice *splice, Text indent) {
    add_line_break(splice, indent);
    add_code(splice, splice->edit->point, source_text(splice->source, splice->point->span), indent);
}

static void add_ingredient(const Splice *splice, Text indent) {
    const Edit *edit = splice->edit;
    if (edit->op == WRAP) {
        buffer_format(splice->out, "if (%.*s) {", TEXT_ARG(edit->text));
        add_point_line(splice, deeper(splice, indent));
        add_line_break(splice, indent);
        buffer_add_char(splice->out, '}');
    } else {
        add_code(splice, edit->is_composed ? NONE : edit->ingredient, edit->text, indent);
    }
}

static void add_separator(const Splice *splice, bool breaks_line, Text indent) {
    buffer_add(splice->out, breaks_line ? splice->newline : text_of(" "));
    buffer_add(splice->out, breaks_line ? indent : text_of(""));
}

static void add_original(const Splice *splice, uint32_t start, uint32_t end) {
    buffer_add(splice->out, text_slice(splice->source->text, start, end));
}

/* The edit where neighbours are allowed. Writes from the point's start on, and returns the offset
 * from which the original goes on. */
static uint32_t edit_in_place(const Splice *splice) {
    Span span = splice->point->span;
    Text indent = source_indent(splice->source, span.start);
    bool has_own_line = starts_line(splice->source, span.start);
    if (splice->edit->op == INSERT_AFTER) {
        uint32_t line_end = has_own_line ? free_line_end(splice->source, span.end) : NONE;
        uint32_t resume = line_end != NONE ? line_end : span.end;
        add_original(splice, span.start, resume);
        add_separator(splice, line_end != NONE, indent);
        add_ingredient(splice, indent);
        return resume;
    }
    add_ingredient(splice, indent);
    if (splice->edit->op == INSERT_BEFORE) {
        add_separator(splice, has_own_line, indent);
        return span.start;
    }
    return span.end;
}

static bool needs_braces(const Splice *splice) {
    const Statement *point = splice->point;
    StatementKind kind = splice->model->statements.items[splice->edit->ingredient].kind;
    if (point->place == PLACE_LIST || splice->edit->op != REPLACE) {
        return point->place != PLACE_LIST;
    }
    if (point->place == PLACE_RULE) {
        return kind != point->kind && kind != STATEMENT_THROW;
    }
    Range tokens = source_tokens(splice->source, point->span);
    bool is_else_if =
        kind == STATEMENT_IF &&
        text_is(source_token_text(splice->source, tokens.first - 1), "else") &&
        !text_is(source_token_text(splice->source, tokens.first + tokens.count), "else");
    return !is_else_if && kind != STATEMENT_EXPRESSION && kind != STATEMENT_RETURN &&
           kind != STATEMENT_THROW && kind != STATEMENT_JUMP;
}

/* A body that shared its line with its header gets lines of its own. */
static void break_out_body(const Splice *splice, Text indent) {
    if (splice->edit->op == INSERT_AFTER) {
        add_point_line(splice, indent);
    }
    add_line_break(splice, indent);
    add_ingredient(splice, indent);
    if (splice->edit->op == INSERT_BEFORE) {
        add_point_line(splice, indent);
    }
}

/* As edit_in_place, but from the end of the header, `header_end`, on. */
static uint32_t edit_in_braces(const Splice *splice, uint32_t header_end) {
    const Statement *point = splice->point;
    uint32_t header = point->place == PLACE_BRANCH && point->parent != NONE
                          ? splice->model->statements.items[point->parent].span.start
                          : header_end;
    Text outer = source_indent(splice->source, header);
    uint32_t resume = point->span.end;
    buffer_add_string(splice->out, " {");
    if (starts_line(splice->source, point->span.start)) {
        add_original(splice, header_end, point->span.start);
        uint32_t written = edit_in_place(splice);
        uint32_t line_end = free_line_end(splice->source, point->span.end);
        resume = line_end != NONE ? line_end : resume;
        add_original(splice, written, resume);
    } else {
        Text comment = text_trim(text_slice(splice->source->text, header_end, point->span.start));
        buffer_format(splice->out, "%s%.*s", comment.size > 0 ? " " : "", TEXT_ARG(comment));
        break_out_body(splice, deeper(splice, outer));
    }
    add_line_break(splice, outer);
    buffer_add_char(splice->out, '}');
    return resume;
}

static void add_escaped(Text text, Buffer *out) {
    for (size_t at = 0; at < text.size;) {
        size_t length = MAX(text_utf8_length(text, at), 1);
        uint32_t code = (unsigned char)text.data[at] & (length == 1 ? 0xFFU : 0x7FU >> length);
        for (size_t i = 1; i < length; i++) {
            code = code << 6 | (text.data[at + i] & 0x3FU);
        }
        if (length == 1) {
            buffer_add_char(out, (char)code);
        } else if (length == 4) {
            buffer_format(out, "\\u%04x\\u%04x", 0xD7C0 + (code >> 10), 0xDC00 + (code & 0x3FF));
        } else {
            buffer_format(out, "\\u%04x", code);
        }
        at += length;
    }
}

/* A statement with a line of its own takes the line with it. */
static Span remove_point(const Splice *splice) {
    Span span = splice->point->span;
    uint32_t line_end = free_line_end(splice->source, span.end);
    if (splice->point->place != PLACE_LIST) {
        buffer_add_string(splice->out, "{}");
    } else if (starts_line(splice->source, span.start) && line_end != NONE) {
        span.start -= (uint32_t)source_indent(splice->source, span.start).size;
        span.end = line_end + (uint32_t)source_newline(splice->source, line_end).size;
    }
    return span;
}

/* Appends what takes the place of the span that it returns. */
static Span write_replacement(const Splice *splice) {
    if (splice->edit->op == REWRITE || !splice->point) {
        buffer_add(splice->out, splice->edit->text);
        return splice->edit->span;
    }
    if (splice->edit->op == REMOVE) {
        return remove_point(splice);
    }
    if (!needs_braces(splice)) {
        return (Span){splice->point->span.start, edit_in_place(splice)};
    }
    uint32_t before = source_tokens(splice->source, splice->point->span).first - 1;
    uint32_t header_end = splice->source->tokens.items[before].span.end;
    return (Span){header_end, edit_in_braces(splice, header_end)};
}

void splice_apply(const Model *model, Patch patch, Buffer *out) {
    const Source *source = &model->sources.items[edit_source(model, patch.items)];
    Arena arena = {0};
    Buffer escaped = {0};
    Buffer replacement = {0};
    uint32_t copied = 0;
    array_each(edit, &patch) {
        const Statement *point =
            edit->op == REPLACE_TEXT ? NULL : &model->statements.items[edit->point];
        Edit encodable = *edit;
        if (!encoding_encode(edit->text, source->encoding, false, &escaped)) {
            buffer_truncate(&escaped, 0);
            add_escaped(edit->text, &escaped);
            encodable.text = buffer_text(&escaped);
        }
        Text newline = source_newline(source, edit_extent(model, edit).start);
        buffer_truncate(&replacement, 0);
        Span span = write_replacement(&(Splice){model, &encodable, point, source, newline,
                                                splice_indent_unit(source), &replacement, &arena});
        buffer_add(out, text_slice(source->text, copied, MAX(span.start, copied)));
        buffer_add(out, buffer_text(&replacement));
        copied = span.end;
    }
    buffer_add(out, text_slice(source->text, copied, source->text.size));
    buffer_free(&replacement);
    buffer_free(&escaped);
    arena_free(&arena);
}

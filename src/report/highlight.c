#include "report/highlight.h"

#include <ctype.h>
#include <string.h>

#include "java/syntax/lexer.h"
#include "report/html.h"

enum { LOOK_COMMENT, LOOK_PLAIN, LOOK_KEYWORD, LOOK_LITERAL, LOOK_MARKED = 1 << 2 };

HighlightedCode highlight_code(Text text, Arena *arena) {
    HighlightedCode code = {text, arena_alloc(arena, text.size + 1, 1)};
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        memset(code.looks + token.span.start,
               token.kind == TOKEN_KEYWORD ? LOOK_KEYWORD
               : token.kind >= TOKEN_CHAR  ? LOOK_LITERAL
                                           : LOOK_PLAIN,
               token.span.end - token.span.start);
    }
    for (size_t at = 0; at < text.size; at++) {
        if (isspace((unsigned char)text.data[at]) && code.looks[at] == LOOK_COMMENT) {
            code.looks[at] =
                at > 0 && code.looks[at - 1] == LOOK_COMMENT ? LOOK_COMMENT : LOOK_PLAIN;
        }
    }
    return code;
}

static void mark(HighlightedCode *code, Text part) {
    uint8_t *looks = code->looks + (part.data - code->text.data);
    size_t done = 0;
    Text rest = part;
    for (Text line; text_split(&rest, '\n', &line); done += line.size + 1) {
        Text inner = text_trim(line);
        for (size_t i = 0; i < inner.size; i++) {
            looks[done + (size_t)(inner.data - line.data) + i] |= LOOK_MARKED;
        }
    }
}

static Tokens tokens_of(Text text) {
    Tokens tokens = {0};
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        array_push(&tokens, token);
    }
    return tokens;
}

static Text stretch(Text text, const Tokens *tokens, uint32_t first, uint32_t end) {
    return first < end
               ? text_slice(text, tokens->items[first].span.start, tokens->items[end - 1].span.end)
               : text_slice(text, 0, 0);
}

void highlight_difference(HighlightedCode *a, Text a_part, HighlightedCode *b, Text b_part) {
    Tokens x = tokens_of(a_part);
    Tokens y = tokens_of(b_part);
    uint32_t head = 0;
    while (head < MIN(x.count, y.count) &&
           text_equal(stretch(a_part, &x, head, head + 1), stretch(b_part, &y, head, head + 1))) {
        head++;
    }
    while (head < MIN(x.count, y.count) && text_equal(stretch(a_part, &x, x.count - 1, x.count),
                                                      stretch(b_part, &y, y.count - 1, y.count))) {
        x.count--;
        y.count--;
    }
    mark(a, stretch(a_part, &x, head, x.count));
    mark(b, stretch(b_part, &y, head, y.count));
    array_free(&x);
    array_free(&y);
}

size_t highlight_indent(Text line) {
    Text inner = text_trim(line);
    return inner.size > 0 ? (size_t)(inner.data - line.data) : SIZE_MAX;
}

static void write_run(Text run, uint8_t look, Buffer *out) {
    static const char *const classes[] = {"comment", NULL, "keyword", "literal"};
    const char *class = classes[look & ~LOOK_MARKED];
    buffer_add_string(out, look & LOOK_MARKED ? "<mark>" : "");
    if (class) {
        buffer_format(out, "<span class=\"%s\">", class);
    }
    html_add_text(out, run);
    buffer_format(out, "%s%s", class ? "</span>" : "", look & LOOK_MARKED ? "</mark>" : "");
}

void highlight_write_cell(const HighlightedCode *code, Text line, size_t indent, const char *class,
                          Buffer *out) {
    const uint8_t *looks = code->looks + (line.data - code->text.data);
    line.size -= text_ends_with(line, "\n");
    line.size -= text_ends_with(line, "\r");
    buffer_format(out, "<td class=\"code %s\">", class);
    for (size_t start = MIN(indent, highlight_indent(line)), end = start; start < line.size;
         start = end) {
        while (end < line.size && looks[end] == looks[start]) {
            end++;
        }
        write_run(text_slice(line, start, end), looks[start], out);
    }
    buffer_add_string(out, "</td>");
}

#include "report/highlight.h"

#include <ctype.h>
#include <string.h>

#include "java/syntax/lexer.h"
#include "report/html.h"

enum { STYLE_COMMENT, STYLE_PLAIN, STYLE_KEYWORD, STYLE_LITERAL, STYLE_MARKED = 1 << 2 };

HighlightedCode highlight_code(Text text, Arena *arena) {
    HighlightedCode code = {text, arena_alloc(arena, text.size + 1, 1)};
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        memset(code.styles + token.span.start,
               token.kind == TOKEN_KEYWORD ? STYLE_KEYWORD
               : token.kind >= TOKEN_CHAR  ? STYLE_LITERAL
                                           : STYLE_PLAIN,
               token.span.end - token.span.start);
    }
    for (size_t at = 0; at < text.size; at++) {
        if (isspace((unsigned char)text.data[at]) && code.styles[at] == STYLE_COMMENT) {
            code.styles[at] =
                at > 0 && code.styles[at - 1] == STYLE_COMMENT ? STYLE_COMMENT : STYLE_PLAIN;
        }
    }
    return code;
}

static void mark(HighlightedCode *code, Text part) {
    uint8_t *styles = code->styles + (part.data - code->text.data);
    size_t done = 0;
    Text rest = part;
    for (Text line; text_split(&rest, '\n', &line); done += line.size + 1) {
        Text inner = text_trim(line);
        for (size_t i = 0; i < inner.size; i++) {
            styles[done + (size_t)(inner.data - line.data) + i] |= STYLE_MARKED;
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

static Text text_of_tokens(Text text, const Tokens *tokens, uint32_t first, uint32_t end) {
    return first < end
               ? text_slice(text, tokens->items[first].span.start, tokens->items[end - 1].span.end)
               : text_slice(text, 0, 0);
}

void highlight_difference(HighlightedCode *a, Text a_part, HighlightedCode *b, Text b_part) {
    Tokens x = tokens_of(a_part);
    Tokens y = tokens_of(b_part);
    uint32_t head = 0;
    while (head < MIN(x.count, y.count) && text_equal(text_of_tokens(a_part, &x, head, head + 1),
                                                      text_of_tokens(b_part, &y, head, head + 1))) {
        head++;
    }
    while (head < MIN(x.count, y.count) &&
           text_equal(text_of_tokens(a_part, &x, x.count - 1, x.count),
                      text_of_tokens(b_part, &y, y.count - 1, y.count))) {
        x.count--;
        y.count--;
    }
    mark(a, text_of_tokens(a_part, &x, head, x.count));
    mark(b, text_of_tokens(b_part, &y, head, y.count));
    array_free(&x);
    array_free(&y);
}

size_t highlight_indent(Text line) {
    Text inner = text_trim(line);
    return inner.size > 0 ? (size_t)(inner.data - line.data) : SIZE_MAX;
}

static void write_run(Text run, uint8_t style, Buffer *out) {
    static const char *const classes[] = {"comment", NULL, "keyword", "literal"};
    const char *class = classes[style & ~STYLE_MARKED];
    buffer_add_string(out, style & STYLE_MARKED ? "<mark>" : "");
    if (class) {
        buffer_format(out, "<span class=\"%s\">", class);
    }
    html_add_text(out, run);
    buffer_format(out, "%s%s", class ? "</span>" : "", style & STYLE_MARKED ? "</mark>" : "");
}

void highlight_write_cell(const HighlightedCode *code, Text line, size_t indent, const char *class,
                          Buffer *out) {
    const uint8_t *styles = code->styles + (line.data - code->text.data);
    line.size -= text_ends_with(line, "\n");
    line.size -= text_ends_with(line, "\r");
    buffer_format(out, "<td class=\"code %s\">", class);
    for (size_t start = MIN(indent, highlight_indent(line)), end = start; start < line.size;
         start = end) {
        while (end < line.size && styles[end] == styles[start]) {
            end++;
        }
        write_run(text_slice(line, start, end), styles[start], out);
    }
    buffer_add_string(out, "</td>");
}

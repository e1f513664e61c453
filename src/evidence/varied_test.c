#include "evidence/varied_test.h"

#include <string.h>

#include "evidence/literal_values.h"
#include "java/syntax/lexer.h"
#include "localize/test_source.h"
#include "testing/frames.h"
#include "testing/test_name.h"

/* Positions among the file's tokens. */
typedef struct {
    Source source;
    uint32_t first; /* of its annotations */
    uint32_t name;
    uint32_t open; /* the braces of its body */
    uint32_t close;
} TestMethod;

static Text word(const TestMethod *method, uint32_t token) {
    return source_token_text(&method->source, token);
}

static uint32_t line_of(const TestMethod *method, uint32_t token) {
    return source_line(&method->source, method->source.tokens.items[token].span.start);
}

static int depth_change(Text token) {
    return token.size != 1 ? 0 : strchr("({", *token.data) ? 1 : strchr(")}", *token.data) ? -1 : 0;
}

/* The first `void NAME(` whose body does not end before the line. */
static bool find_method(TestMethod *method, Text name, uint32_t line) {
    uint32_t count = method->source.tokens.count;
    int parentheses = 0;
    for (uint32_t i = 0; i < count; i++) {
        Text token = word(method, i);
        parentheses += text_is(token, "(") - text_is(token, ")");
        if (parentheses == 0 && token.size == 1 && strchr(";{}", *token.data)) {
            method->first = i + 1;
        }
        if (!text_is(token, "void") || !text_equal(word(method, i + 1), name)) {
            continue;
        }
        method->open = method->name = i + 1;
        while (method->open < count && !text_is(word(method, method->open), "{")) {
            method->open++;
        }
        int depth = 1;
        for (method->close = method->open; depth > 0 && method->close + 1 < count;) {
            depth += depth_change(word(method, ++method->close));
        }
        if (depth == 0 && line_of(method, method->close) >= line) {
            return true;
        }
    }
    return false;
}

/* The last token of the body's statement that reaches the line. */
static uint32_t statement_end(const TestMethod *method, uint32_t line) {
    int depth = 0;
    for (uint32_t i = method->open + 1; i < method->close; i++) {
        depth += depth_change(word(method, i));
        Text next = word(method, i + 1);
        bool goes_on = text_is(next, "catch") || text_is(next, "finally") ||
                       text_is(next, "else") || text_is(next, ";") || text_is(next, "while") ||
                       text_is(next, ".");
        bool ends = text_is(word(method, i), ";") ? !text_is(next, "else")
                                                  : text_is(word(method, i), "}") && !goes_on;
        if (depth == 0 && ends && line_of(method, i) >= line) {
            return i;
        }
    }
    return method->close - 1;
}

static bool has_value(const TestMethod *method, uint32_t token, const TraceEvent *literal,
                      Span *span, Arena *arena) {
    *span = method->source.tokens.items[token].span;
    TokenKind kind = method->source.tokens.items[token].kind;
    if (kind != TOKEN_INTEGER && kind != TOKEN_FLOAT) {
        return text_is(word(method, token), literal_in_java(literal->type, literal->text, arena));
    }
    bool is_negative = *literal->text == '-' && text_is(word(method, token - 1), "-");
    span->start = is_negative ? method->source.tokens.items[token - 1].span.start : span->start;
    bool is_number = literal->type >= LITERAL_BYTE && literal->type <= LITERAL_DOUBLE;
    char *digits = arena_alloc(arena, word(method, token).size + 1, 1);
    for (size_t i = 0, size = 0; i < word(method, token).size; i++) {
        digits[size] = word(method, token).data[i];
        size += digits[size] != '_';
    }
    return is_number && strtod(digits, NULL) == strtod(literal->text + is_negative, NULL);
}

/* False unless just one token, from its line to the next semicolon, has the literal's value. */
static bool find_literal(const TestMethod *method, const TraceEvent *literal, uint32_t line,
                         Span *found, Arena *arena) {
    uint32_t matches = 0;
    bool is_over = false;
    for (uint32_t i = method->open + 1; i < method->close; i++) {
        Span span;
        if ((line_of(method, i) == line || (line_of(method, i) > line && !is_over)) &&
            has_value(method, i, literal, &span, arena)) {
            *found = span;
            matches++;
        }
        is_over |= line_of(method, i) >= line && text_is(word(method, i), ";");
    }
    return matches == 1;
}

/* Appends the lines without the method's own indentation. */
static void add_text(const TestMethod *method, uint32_t start, uint32_t end, Buffer *out) {
    const Source *source = &method->source;
    Text indent = source_indent(source, source->tokens.items[method->name].span.start);
    for (uint32_t at = start; at < end; at++) {
        if (source->text.data[at] != '\r') {
            buffer_add_char(out, source->text.data[at]);
        }
        if (source->text.data[at] == '\n' && at + indent.size < end &&
            memcmp(source->text.data + at + 1, indent.data, indent.size) == 0) {
            at += (uint32_t)indent.size;
        }
    }
}

static const char *write_method(const TestMethod *method, uint32_t last, Span literal,
                                const char *value, const char *comment, Arena *arena) {
    const Token *tokens = method->source.tokens.items;
    Buffer text = {0};
    add_text(method, tokens[method->first].span.start, tokens[method->name].span.end, &text);
    buffer_add_string(&text, "Varied");
    add_text(method, tokens[method->name].span.end, literal.start, &text);
    buffer_add_string(&text, value);
    add_text(method, literal.end, tokens[last].span.end, &text);
    for (Text rest = text_of(comment), line; text_split(&rest, '\n', &line);) {
        buffer_add_string(&text, "\n    // ");
        for (size_t i = 0; i < line.size; i++) { /* javac reads \u even in a comment */
            bool is_escape = line.data[i] == '\\' && i + 1 < line.size && line.data[i + 1] == 'u';
            buffer_add_char(&text, line.data[i]);
            buffer_add_string(&text, is_escape ? " " : "");
        }
    }
    buffer_add_string(&text, "\n}\n");
    return arena_take(arena, &text);
}

static Frame frame_of(const TraceEvent *event) {
    Frame frame = {0};
    Text site = text_of(event ? event->site : "");
    return frames_next(&site, &frame) ? frame : (Frame){text_of(""), text_of(""), 0};
}

const char *varied_test_write(const Project *project, const Spectrum *spectrum, const Input *input,
                              const TraceEvent *call, const char *comment, Arena *arena) {
    Text name = test_name_method(spectrum->tests.items[input->test].name);
    Frame varied = frame_of(input->varied);
    Frame called = frame_of(call);
    Frame own = input->varied ? varied : called;
    if (input->variation.kind == VARIATION_REPEAT || !text_equal(own.method, name)) {
        return NULL;
    }
    uint32_t suite = spectrum_owner(spectrum, input->test)->suite;
    TestMethod method = {.source.text = test_source_text(project, suite, own.class_name)};
    lexer_split(method.source.text, &method.source.tokens);
    source_index_lines(&method.source);
    const char *text = NULL;
    Span literal = {0};
    if (find_method(&method, name, own.line) &&
        (!input->varied || find_literal(&method, input->varied, varied.line, &literal, arena))) {
        uint32_t last = statement_end(
            &method, text_equal(called.method, name) ? MAX(called.line, varied.line) : UINT32_MAX);
        uint32_t end = method.source.tokens.items[last].span.end;
        const char *value =
            !input->varied ? ""
            : input->variation.kind == VARIATION_NULL
                ? "(String) null"
                : literal_in_java(input->varied->type, input->variation.value, arena);
        text = write_method(&method, last, input->varied ? literal : (Span){end, end}, value,
                            comment, arena);
    }
    array_free(&method.source.tokens);
    array_free(&method.source.line_starts);
    return text;
}

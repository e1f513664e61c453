#include "localize/expected_value.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "java/syntax/lexer.h"
#include "testing/mismatch.h"

typedef struct {
    Source file;
    Text expected; /* as they are written in a string literal */
    Text actual;
    Arena *arena;
    Strings *texts;
} Rewriter;

static Text word(const Rewriter *rewriter, uint32_t token) {
    return source_token_text(&rewriter->file, token);
}

static bool is_one_of(const Rewriter *rewriter, uint32_t token, const char *marks) {
    return word(rewriter, token).size == 1 && char_is_one_of(*word(rewriter, token).data, marks);
}

static void offer(const Rewriter *rewriter, Text old, const char *with) {
    Text file = rewriter->file.text;
    array_push(rewriter->texts,
               arena_format(rewriter->arena, "%.*s%s%s", (int)(old.data - file.data), file.data,
                            with, old.data + old.size));
}

/* JUnit 4 cuts long texts down to the part that differs. */
static Text escaped(const char *value, const char *other, Arena *arena) {
    Text text = text_of(value);
    bool is_cut = text_starts_with(text, "...") && text_starts_with(text_of(other), "...");
    text = text_slice(text, is_cut ? 3 : 0, text.size);
    text.size -= text_ends_with(text, "...") && text_ends_with(text_of(other), "...") ? 3 : 0;
    Buffer *out = arena_buffer(arena);
    for (size_t i = 0; i < text.size; i++) {
        static const char SPECIAL[] = "\n\r\t\"\\";
        const char *special = strchr(SPECIAL, text.data[i]);
        buffer_format(out, special ? "\\%c" : "%c",
                      special ? "nrt\"\\"[special - SPECIAL] : text.data[i]);
    }
    return buffer_text(out);
}

static bool read_number(Text text, double *number, Arena *arena) {
    const char *digits = arena_replace(arena, text, "_", "");
    char *end = NULL;
    *number = strtod(digits, &end);
    return end > digits && strspn(end, "lLfFdD") == strlen(end);
}

static void rewrite_number(const Rewriter *rewriter, uint32_t token) {
    Text literal = word(rewriter, token);
    if (is_one_of(rewriter, token - 1, "-") && is_one_of(rewriter, token - 2, "(,={")) {
        const char *sign = word(rewriter, token - 1).data;
        literal = (Text){sign, (size_t)(literal.data - sign) + literal.size};
    }
    double own = 0;
    double expected = 0;
    if (read_number(literal, &own, rewriter->arena) &&
        read_number(rewriter->expected, &expected, rewriter->arena) && own == expected) {
        Text actual = rewriter->actual;
        bool has_suffix = !text_contains(literal, "x") &&
                          char_is_one_of(literal.data[literal.size - 1], "lLfFdD");
        actual.size -= actual.size > 0 && char_is_one_of(actual.data[actual.size - 1], "Lf");
        offer(rewriter, literal,
              arena_format(rewriter->arena, "%.*s%.*s", TEXT_ARG(actual), has_suffix,
                           literal.data + literal.size - 1));
    }
}

/* The value may be a part of what is expected, as an item of a list is, or hold it. */
static void rewrite_text(const Rewriter *rewriter, Text value) {
    Text expected = rewriter->expected;
    Text actual = rewriter->actual;
    for (size_t at = 0; at + value.size <= expected.size; at++) {
        Text tail = text_slice(expected, at + value.size, expected.size);
        if (text_equal(text_slice(expected, at, at + value.size), value) &&
            at + tail.size <= actual.size && (value.size > 0 || expected.size == 0) &&
            memcmp(expected.data, actual.data, at) == 0 &&
            text_equal(text_slice(actual, actual.size - tail.size, actual.size), tail)) {
            offer(rewriter, value,
                  arena_string(rewriter->arena, text_slice(actual, at, actual.size - tail.size)));
            return;
        }
    }
    const char *held =
        expected.size > 0 ? memmem(value.data, value.size, expected.data, expected.size) : NULL;
    if (held) {
        offer(rewriter, (Text){held, expected.size}, arena_string(rewriter->arena, actual));
    }
}

static void rewrite_literals(const Rewriter *rewriter, uint32_t first, uint32_t end) {
    for (uint32_t i = first; i < end; i++) {
        TokenKind kind = rewriter->file.tokens.items[i].kind;
        Text text = word(rewriter, i);
        uint32_t before = rewriter->texts->count;
        if (kind == TOKEN_INTEGER || kind == TOKEN_FLOAT) {
            rewrite_number(rewriter, i);
        }
        bool is_quoted = (kind == TOKEN_STRING || kind == TOKEN_CHAR) && text.size >= 2;
        bool is_constant = kind == TOKEN_IDENTIFIER && isupper((unsigned char)*text.data) &&
                           !is_one_of(rewriter, i + 1, ".(<");
        if (rewriter->texts->count == before &&
            (is_quoted || is_constant || kind == TOKEN_INTEGER || kind == TOKEN_FLOAT ||
             text_is(text, "true") || text_is(text, "false"))) {
            rewrite_text(rewriter, text_slice(text, is_quoted, text.size - is_quoted));
        }
    }
}

/* The first of these marks from `at` on that is in no bracket of its own. */
static uint32_t find_end(const Rewriter *rewriter, uint32_t at, const char *marks) {
    for (int depth = 0;
         at < rewriter->file.tokens.count && (depth > 0 || !is_one_of(rewriter, at, marks)); at++) {
        depth += is_one_of(rewriter, at, "([{") - is_one_of(rewriter, at, ")]}");
    }
    return at;
}

/* A variable stands for the value that it was last given. */
static void rewrite_expected(const Rewriter *rewriter, uint32_t first, uint32_t end) {
    rewrite_literals(rewriter, first, end);
    for (uint32_t name = first; name < end; name++) {
        uint32_t at = rewriter->file.tokens.items[name].kind == TOKEN_IDENTIFIER &&
                              is_one_of(rewriter, name + 1, ",)")
                          ? first
                          : 0;
        while (at > 0 && !(text_equal(word(rewriter, at - 1), word(rewriter, name)) &&
                           is_one_of(rewriter, at, "="))) {
            at--;
        }
        if (at > 0) {
            rewrite_literals(rewriter, at + 1, find_end(rewriter, at, ";"));
        }
    }
}

static void rewrite_truth(const Rewriter *rewriter, uint32_t first, uint32_t end) {
    static const char *const OPPOSITES[] = {"assertTrue", "assertFalse", "isTrue", "isFalse"};
    for (uint32_t at = first; at < end; at++) {
        for (size_t i = 0; i < COUNT_OF(OPPOSITES); i++) {
            if (text_is(word(rewriter, at), OPPOSITES[i])) {
                offer(rewriter, word(rewriter, at), OPPOSITES[i ^ 1]);
            }
        }
    }
}

/* JUnit has the expected value first, or after a message. The others start with the actual one. */
static void rewrite_assertion(const Rewriter *rewriter, uint32_t name, bool is_testng) {
    uint32_t second = find_end(rewriter, name + 2, ",)") + 1;
    if (is_testng || text_starts_with(word(rewriter, name), "assertThat")) {
        rewrite_expected(rewriter, second, find_end(rewriter, name, ";,)"));
        return;
    }
    uint32_t third = find_end(rewriter, second, ",)");
    rewrite_expected(rewriter, name + 2, second - 1);
    if (rewriter->file.tokens.items[name + 2].kind == TOKEN_STRING &&
        is_one_of(rewriter, third, ",") && second + 1 == third) {
        rewrite_expected(rewriter, second, third);
    }
}

void expected_value_rewrite(Text file, uint32_t line, const char *message, Arena *arena,
                            Strings *texts) {
    Rewriter rewriter = {{.text = file}, .arena = arena, texts};
    source_index_lines(&rewriter.file);
    lexer_split(file, &rewriter.file.tokens);
    Mismatch values;
    bool has_values = mismatch_read(message, arena, &values);
    if (has_values) {
        rewriter.expected = escaped(values.expected, values.actual, arena);
        rewriter.actual = escaped(values.actual, values.expected, arena);
    }
    const Token *tokens = rewriter.file.tokens.items;
    for (uint32_t name = 0; name + 3 < rewriter.file.tokens.count; name++) {
        if (!text_starts_with(word(&rewriter, name), "assert") ||
            !is_one_of(&rewriter, name + 1, "(") ||
            source_line(&rewriter.file, tokens[name].span.start) > line) {
            continue;
        }
        uint32_t end = find_end(&rewriter, name, ";,)");
        if (source_line(&rewriter.file, tokens[end - 1].span.end) >= line) {
            rewrite_truth(&rewriter, name, end);
            if (has_values) {
                rewrite_assertion(&rewriter, name, strstr(message, "] but found [") != NULL);
            }
        }
    }
    array_free(&rewriter.file.tokens);
    array_free(&rewriter.file.line_starts);
}

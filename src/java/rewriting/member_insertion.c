#include "java/rewriting/member_insertion.h"

#include "java/syntax/lexer.h"

static size_t line_start(Text file, size_t at) {
    while (at > 0 && file.data[at - 1] != '\n') {
        at--;
    }
    return at;
}

static Text indent_at(Text file, size_t at) {
    size_t start = line_start(file, at);
    return text_slice(file, start, text_skip(file, start, " \t"));
}

/* Where its name, the first token of its body and its closing brace start. */
typedef struct {
    size_t name;
    size_t first;
    size_t close;
} ClassPlace;

static bool find_class(Text file, Text name, ClassPlace *place) {
    Lexer lexer = {file, 0};
    Text before = text_of("");
    int depth = 0;
    *place = (ClassPlace){0};
    for (Token token; lexer_next(&lexer, &token);) {
        Text word = text_slice(file, token.span.start, token.span.end);
        if (place->name == 0 && text_is(before, "class") && text_equal(word, name)) {
            place->name = token.span.start;
        }
        place->first = place->first == 0 && depth == 1 ? token.span.start : place->first;
        depth += place->name == 0 ? 0 : text_is(word, "{") - text_is(word, "}");
        if (place->first > 0 && depth == 0) {
            place->close = token.span.start;
            return true;
        }
        before = word;
    }
    return false;
}

bool member_insert(Text file, Text class_name, Text method, Buffer *out) {
    size_t simple = class_name.size;
    while (simple > 0 && !char_is_one_of(class_name.data[simple - 1], ".$")) {
        simple--;
    }
    ClassPlace place;
    if (!find_class(file, text_slice(class_name, simple, class_name.size), &place)) {
        return false;
    }
    const char *ending = text_contains(file, "\r\n") ? "\r\n" : "\n";
    Text outer = indent_at(file, place.name);
    Text inner = indent_at(file, place.first);
    Text level =
        inner.size > outer.size ? text_slice(inner, outer.size, inner.size) : text_of("    ");
    bool is_alone =
        line_start(file, place.close) + indent_at(file, place.close).size == place.close;
    size_t at = is_alone ? line_start(file, place.close) : place.close;
    buffer_add(out, text_slice(file, 0, at));
    buffer_add_string(out, is_alone ? "" : ending);
    bool has_gap = text_ends_with(buffer_text(out), *ending == '\r' ? "\n\r\n" : "\n\n");
    buffer_add_string(out, has_gap ? "" : ending);
    for (Text line; text_split(&method, '\n', &line);) {
        size_t levels = text_skip(line, 0, "\t");
        buffer_add(out, outer);
        for (size_t i = 0; i <= levels; i++) {
            buffer_add(out, level);
        }
        buffer_format(out, "%.*s%s", TEXT_ARG(text_slice(line, levels, line.size)), ending);
    }
    buffer_add(out, text_slice(file, at, file.size));
    return true;
}

#include "project/formats/markup.h"

#include <ctype.h>
#include <string.h>

/* Moves `rest` past the next `mark`, or to its end, and returns what came before. */
static Text take_until(Text *rest, const char *mark) {
    const char *at = memmem(rest->data, rest->size, mark, strlen(mark));
    Text before = text_slice(*rest, 0, at ? (size_t)(at - rest->data) : rest->size);
    *rest = text_slice(*rest, at ? before.size + strlen(mark) : rest->size, rest->size);
    return before;
}

/* The same for the sign that closes a tag, which a quoted value may hold too. */
static Text take_tag(Text *rest) {
    size_t size = 0;
    for (char quote = '\0'; size < rest->size && (quote || rest->data[size] != '>'); size++) {
        char c = rest->data[size];
        if (c == quote) {
            quote = '\0';
        } else if (!quote && (c == '"' || c == '\'') && rest->data[0] != '!') {
            quote = c;
        }
    }
    Text inside = text_slice(*rest, 0, size);
    *rest = text_slice(*rest, size + (size < rest->size), rest->size);
    return inside;
}

bool markup_next(Text *rest, Tag *tag) {
    for (take_until(rest, "<"); text_starts_with(*rest, "!--"); take_until(rest, "<")) {
        take_until(rest, "-->");
    }
    if (rest->size == 0) {
        return false;
    }
    Text inside = take_tag(rest);
    tag->is_empty = text_ends_with(inside, "/");
    inside.size -= tag->is_empty;
    size_t size = 0;
    while (size < inside.size && !isspace((unsigned char)inside.data[size])) {
        size++;
    }
    tag->name = text_slice(inside, 0, size);
    tag->attributes = text_slice(inside, size, inside.size);
    Text after = *rest;
    tag->content = text_trim(take_until(&after, "<"));
    return true;
}

const char *markup_attribute(const Tag *tag, const char *name, Arena *arena) {
    for (Text rest = tag->attributes; rest.size > 0;) {
        Text key = text_trim(take_until(&rest, "="));
        const char *quote = text_starts_with(text_trim(rest), "'") ? "'" : "\"";
        take_until(&rest, quote);
        Text value = take_until(&rest, quote);
        if (text_is(key, name)) {
            return arena_string(arena, value);
        }
    }
    return NULL;
}

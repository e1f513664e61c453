#include "diff/diff_lines.h"

#include <ctype.h>
#include <string.h>

/* The length of the sequence "ESC [ NUMBERS m" at `at`, or 0. */
static size_t colour_length(Text line, size_t at) {
    if (!text_starts_with(text_slice(line, at, line.size), "\033[")) {
        return 0;
    }
    size_t end = text_skip(line, at + 2, "0123456789;:");
    return end < line.size && line.data[end] == 'm' ? end + 1 - at : 0;
}

/* Colours stand around a line's mark, its indentation and its last blanks. Returns whether one
 * stood in between. */
static bool add_without_colours(Text line, Buffer *out) {
    bool is_in_content = false;
    bool follows_colour = false;
    bool has_inner_colour = false;
    for (size_t at = 0; at < line.size;) {
        size_t length = colour_length(line, at);
        follows_colour |= length > 0 && is_in_content;
        if (length == 0 && out->size > 0 && !isspace((unsigned char)line.data[at])) {
            has_inner_colour |= follows_colour;
            is_in_content = true;
        }
        buffer_add(out, text_slice(line, at, at + (length == 0)));
        at += MAX(length, 1);
    }
    return has_inner_colour;
}

/* A line of a hunk starts with its mark, so only a coloured diff has a line that starts so. */
static bool is_coloured(Text text) {
    for (Text line; text_split(&text, '\n', &line);) {
        size_t length = colour_length(line, 0);
        Text rest = text_slice(line, length, line.size);
        if (length > 0 && (text_starts_with(rest, "@@") || text_starts_with(rest, "+++ "))) {
            return true;
        }
    }
    return false;
}

bool diff_lines_split(Text text, Arena *arena, RawLines *lines, Error *error) {
    text = text_slice(text, text_starts_with(text, UTF8_MARK) ? strlen(UTF8_MARK) : 0, text.size);
    bool has_colours = is_coloured(text);
    Buffer plain = {0};
    bool ok = true;
    for (Text line; ok && text_split(&text, '\n', &line);) {
        if (has_colours) {
            buffer_truncate(&plain, 0);
            bool has_inner_colour = add_without_colours(line, &plain);
            line = arena_text(arena, buffer_text(&plain));
            ok = !has_inner_colour || !text_starts_with(line, "+") ||
                 error_fail(error, "",
                            "line %u has colours inside its text. Make the diff without colours",
                            lines->count + 1);
        }
        array_push(lines, line);
    }
    buffer_free(&plain);
    return ok;
}

Text diff_lines_at(const RawLines *lines, uint32_t at) {
    Text line = at < lines->count ? lines->items[at] : text_of("");
    return text_slice(line, 0, line.size - text_ends_with(line, "\r"));
}

bool diff_lines_start_file(const RawLines *lines, uint32_t at) {
    return text_starts_with(diff_lines_at(lines, at), "--- ") &&
           text_starts_with(diff_lines_at(lines, at + 1), "+++ ");
}

static Text margin_of(Text line) {
    return text_slice(line, 0, text_skip(line, 0, " \t>"));
}

static bool starts_after_margin(Text line, const char *start) {
    return text_starts_with(text_slice(line, margin_of(line).size, line.size), start);
}

void diff_lines_remove_margin(RawLines *lines, uint32_t at) {
    Text first = diff_lines_at(lines, at);
    Text margin = margin_of(first);
    bool starts_diff = starts_after_margin(first, "diff --git ") ||
                       (starts_after_margin(first, "--- ") &&
                        starts_after_margin(diff_lines_at(lines, at + 1), "+++ "));
    for (; starts_diff && margin.size > 0 && at < lines->count; at++) {
        Text line = diff_lines_at(lines, at);
        size_t size = MIN(margin.size, line.size); /* an empty line has lost its last blanks */
        if (!text_equal(text_slice(line, 0, size), text_slice(margin, 0, size))) {
            return;
        }
        lines->items[at] = text_slice(lines->items[at], size, lines->items[at].size);
    }
}

bool diff_line_is_marked(Text line) {
    size_t dashes = text_skip(line, 0, "-");
    bool is_rule = dashes > 1 && dashes == text_trim(line).size;
    return (dashes > 0 && !is_rule) || text_starts_with(line, "+");
}

bool diff_line_is_bullet(Text line) {
    return line.size > 2 && char_is_one_of(*line.data, "-+") && line.data[1] == ' ' &&
           (isalnum((unsigned char)line.data[2]) || char_is_one_of(line.data[2], "`[") ||
            (line.data[2] & 0x80) || text_starts_with(text_slice(line, 2, line.size), "**"));
}

bool diff_line_is_code(Text line) {
    const char *comment = line.size > 0 ? memmem(line.data, line.size, " //", 3) : NULL;
    line = text_trim(text_slice(line, 0, comment ? (size_t)(comment - line.data) : line.size));
    return line.size > 0 && char_is_one_of(line.data[line.size - 1], ";{}");
}

bool diff_line_is_fence(Text line) {
    return text_starts_with(line, "```") || text_starts_with(line, "~~~");
}

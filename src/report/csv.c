#include "report/csv.h"

#include <string.h>

#include "project/sources/encoding.h"

static bool starts_formula(Text text, size_t at, const char *skipped) {
    at = text_skip(text, at, skipped);
    return at < text.size && char_is_one_of(text.data[at], "=+-@");
}

void csv_add_text(Buffer *out, Text text) {
    bool is_quoted = false;
    for (size_t at = 0; at < text.size; at++) {
        is_quoted |= char_is_one_of(text.data[at], ",;\t\r\n\"");
    }
    buffer_add_string(out, is_quoted ? "\"" : "");
    buffer_add_string(out, starts_formula(text, 0, " \t\r\n\"") ? "'" : "");
    for (size_t at = 0, length = 0; at < text.size; at += MAX(length, 1)) {
        length = text_utf8_length(text, at);
        unsigned char c = (unsigned char)text.data[at];
        if (length == 0) {
            buffer_format(out, "%c%c", 0xC0 | c >> 6, 0x80 | (c & 0x3F));
        } else {
            buffer_add(out, c == '"' ? text_of("\"\"") : text_slice(text, at, at + length));
        }
        if (char_is_one_of((char)c, ",;\t\r\n") && starts_formula(text, at + 1, "\"")) {
            buffer_add_char(out, ' ');
        }
    }
    buffer_add_string(out, is_quoted ? "\"" : "");
}

static Text decode(Text bytes, Arena *arena) {
    const char *encoding = encoding_of_mark(bytes);
    if (!encoding) {
        return bytes;
    }
    Buffer *text = arena_buffer(arena);
    encoding_decode_replacing(bytes, encoding, text);
    return text_slice(buffer_text(text), strlen("\uFEFF"), text->size);
}

/* The mark that stands most often outside quotes. Excel's line `sep=;` is then a row like any. */
static char find_separator(Text text) {
    static const char marks[] = ",;\t";
    size_t counts[sizeof marks] = {0};
    bool is_quoted = false;
    size_t best = 0;
    for (size_t at = 0; at < text.size; at++) {
        is_quoted ^= text.data[at] == '"';
        if (!is_quoted && char_is_one_of(text.data[at], marks)) {
            size_t mark = (size_t)(strchr(marks, text.data[at]) - marks);
            best = ++counts[mark] > counts[best] ? mark : best;
        }
    }
    return marks[best];
}

/* Moves `*at` to the separator or line end after the cell. False if a quote is left open. */
static bool read_cell(Text text, char separator, size_t *at, Buffer *cell) {
    bool is_quoted = *at < text.size && text.data[*at] == '"';
    for (*at += is_quoted; *at < text.size; ++*at) {
        Text rest = text_slice(text, *at, text.size);
        char c = *rest.data;
        if (!is_quoted && (c == separator || c == '\r' || c == '\n')) {
            break;
        }
        if (is_quoted && c == '"' && !text_starts_with(rest, "\"\"")) {
            is_quoted = false;
        } else if (text_starts_with(rest, "\u00A0")) {
            buffer_add_char(cell, ' ');
            ++*at;
        } else {
            buffer_add_char(cell, c);
            *at += is_quoted && c == '"';
        }
    }
    return !is_quoted;
}

static bool read_row(Text text, char separator, size_t *at, Arena *arena, Strings *row) {
    Buffer cell = {0};
    bool ok = true;
    uint32_t filled = 0;
    do {
        buffer_truncate(&cell, 0);
        ok = read_cell(text, separator, at, &cell);
        array_push(row, arena_string(arena, text_trim(buffer_text(&cell))));
        filled = **array_last(row) ? row->count : filled;
    } while (*at < text.size && text.data[(*at)++] == separator);
    *at += *at < text.size && text.data[*at - 1] == '\r' && text.data[*at] == '\n';
    row->count = filled;
    buffer_free(&cell);
    return ok;
}

bool csv_parse(const char *name, Text bytes, Arena *arena, CsvRows *rows, Error *error) {
    if (text_starts_with(bytes, "PK\3\4") || text_starts_with(bytes, "\xD0\xCF\x11\xE0")) {
        return error_fail(error, "Save it as CSV.", "%s is in a spreadsheet's own format", name);
    }
    Text text = decode(bytes, arena);
    char separator = find_separator(text);
    for (size_t at = 0; at < text.size;) {
        array_push(rows, (Strings){0});
        if (!read_row(text, separator, &at, arena, array_last(rows))) {
            return error_fail(error, "Close the quote, or save the sheet again.",
                              "%s: a quote in row %u never ends", name, rows->count);
        }
    }
    return true;
}

void csv_rows_free(CsvRows *rows) {
    array_each(row, rows) {
        array_free(row);
    }
    array_free(rows);
}

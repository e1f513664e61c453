#include "cli/output.h"

#include "base/file.h"
#include "cli/terminal.h"

enum { COLUMNS = 100 };

void reply_begin(const Reply *reply) {
    if (reply->begin) {
        reply->begin(reply->context);
    }
}

void print_wrapped(FILE *out, const char *paragraph) {
    size_t column = 0;
    Text rest = text_of(paragraph);
    for (Text word; text_split(&rest, ' ', &word);) {
        bool wraps = column > 0 && column + word.size >= COLUMNS;
        print(out, PLAIN, "%s%.*s", wraps ? "\n" : column > 0 ? " " : "", TEXT_ARG(word));
        column = (wraps ? 0 : column) + word.size + 1;
    }
    print(out, PLAIN, "\n");
}

void print_diff_lines(FILE *out, Text diff, const char *indent) {
    for (Text line; text_split(&diff, '\n', &line);) {
        bool is_header = text_starts_with(line, "--- a/") || text_starts_with(line, "+++ b/");
        line.size -= text_ends_with(line, "\r");
        char mark = line.data[0];
        Style style = mark == '+' ? GREEN : mark == '-' ? RED : mark == '@' ? CYAN : PLAIN;
        print(out, is_header ? BOLD : style, "%s%.*s", indent, TEXT_ARG(line));
        print(out, PLAIN, "\n");
    }
}

const char *shown_path(const char *path, Arena *arena) {
    const char *here = path_resolve(arena, ".");
    const char *below = here ? path_below(path, here) : NULL;
    return !below ? path : *below ? below : ".";
}

#include "base/unified_diff.h"

#include <ctype.h>
#include <string.h>

typedef Array(Text) Lines;

enum { QUOTED_BYTES = 80 };

static Text without_return(Text line) {
    return text_slice(line, 0, line.size - text_ends_with(line, "\r"));
}

static const char *unquoted(Text name, Arena *arena) {
    Buffer path = {0};
    for (size_t i = 1; i < name.size && name.data[i] != '"'; i++) {
        char c = name.data[i];
        if (c == '\\' && i + 3 < name.size && isdigit((unsigned char)name.data[i + 1])) {
            c = (char)strtol((char[]){name.data[i + 1], name.data[i + 2], name.data[i + 3], 0},
                             NULL, 8);
            i += 3;
        } else if (c == '\\' && i + 1 < name.size) {
            i++;
            c = (char)(name.data[i] == 't' ? '\t' : name.data[i] == 'n' ? '\n' : name.data[i]);
        }
        buffer_add_char(&path, c);
    }
    const char *result = arena_string(arena, buffer_text(&path));
    buffer_free(&path);
    return result;
}

/* A tab ends the name, and a date may follow. */
static const char *read_path(Text line, const char *lead, Arena *arena) {
    Text rest = text_trim(text_slice(line, strlen(lead), line.size));
    Text name = rest;
    (void)text_split(&rest, '\t', &name);
    return text_is(name, "/dev/null")     ? NULL
           : text_starts_with(name, "\"") ? unquoted(name, arena)
                                          : arena_string(arena, text_trim(name));
}

static bool starts_file(Text text) {
    Text line;
    return text_split(&text, '\n', &line) && text_starts_with(line, "--- ") &&
           text_starts_with(text, "+++ ");
}

/* An editor may have taken the blank off an empty line of context. "-- " ends a mailed patch. */
static DiffHunk read_hunk(Text header, Text *rest, Arena *arena) {
    const char *minus = strchr(arena_string(arena, header), '-');
    DiffHunk hunk = {minus ? (uint32_t)strtoul(minus + 1, NULL, 10) : 0, {rest->data, 0}};
    Text ahead = *rest;
    for (Text line; !starts_file(ahead) && text_split(&ahead, '\n', &line);) {
        line = without_return(line);
        if (text_is(line, "-- ") && ahead.size > 0 && isdigit((unsigned char)*ahead.data)) {
            break;
        }
        if (line.size > 0 && (!*line.data || !strchr(" +-\\", *line.data))) {
            break;
        }
        if (line.size > 0) {
            hunk.body.size = (size_t)(line.data - hunk.body.data) + line.size;
            *rest = ahead;
        }
    }
    return hunk;
}

void unified_diff_read(Text text, Arena *arena, FileDiffs *files) {
    uint32_t first = files->count;
    const char *renamed = NULL;
    for (Text line, rest = text; text_split(&rest, '\n', &line); text = rest) {
        if (starts_file(text)) {
            FileDiff file = {.old_path = read_path(line, "---", arena)};
            (void)text_split(&rest, '\n', &line);
            file.new_path = read_path(line, "+++", arena);
            if (file.old_path || file.new_path) {
                array_push(files, file);
            }
        } else if (text_starts_with(line, "@@") && files->count > first) {
            DiffHunk hunk = read_hunk(line, &rest, arena);
            array_push(&array_last(files)->hunks, hunk);
        } else if (text_starts_with(line, "rename from ")) {
            renamed = read_path(line, "rename from", arena);
        } else if (text_starts_with(line, "rename to ") && renamed) {
            array_push(files, (FileDiff){renamed, .new_path = read_path(line, "rename to", arena)});
        }
    }
}

void file_diffs_free(FileDiffs *files) {
    array_each(file, files) {
        array_free(&file->hunks);
    }
    array_free(files);
}

static bool are_alike(Text a, Text b) {
    for (size_t i = 0, k = 0;; i++, k++) {
        while (i < a.size && isspace((unsigned char)a.data[i])) {
            i++;
        }
        while (k < b.size && isspace((unsigned char)b.data[k])) {
            k++;
        }
        if (i == a.size || k == b.size || a.data[i] != b.data[k]) {
            return i == a.size && k == b.size;
        }
    }
}

static char take_mark(Text *line) {
    *line = without_return(*line);
    char mark = (char)(line->size > 0 ? *line->data : ' ');
    *line = text_slice(*line, MIN(line->size, 1), line->size);
    return mark;
}

static uint32_t count_matching(const Lines *lines, uint32_t at, const Lines *wanted) {
    uint32_t count = 0;
    while (count < wanted->count && at + count < lines->count &&
           are_alike(lines->items[at + count], wanted->items[count])) {
        count++;
    }
    return count;
}

/* The nearest place to its header's, from `first` on. Else NONE, and `missing` is the line that
 * spoils the longest match. */
static uint32_t find_place(const Lines *lines, uint32_t first, const DiffHunk *hunk,
                           Text *missing) {
    Lines wanted = {0};
    for (Text rest = hunk->body, line; text_split(&rest, '\n', &line);) {
        if (strchr(" -", take_mark(&line))) {
            array_push(&wanted, line);
        }
    }
    int64_t stated = (int64_t)hunk->line - (wanted.count > 0);
    uint32_t best = NONE;
    uint32_t longest = 0;
    for (uint32_t at = first; at <= lines->count; at++) {
        uint32_t matching = count_matching(lines, at, &wanted);
        longest = MAX(longest, matching);
        if (matching == wanted.count &&
            (best == NONE || llabs(at - stated) < llabs(best - stated))) {
            best = at;
        }
    }
    *missing = longest < wanted.count ? text_trim(wanted.items[longest]) : text_of("");
    array_free(&wanted);
    return best;
}

static void add_line(Text line, const char *newline, Buffer *out) {
    bool lacks_end = out->size > 0 && out->data[out->size - 1] != '\n';
    buffer_add_string(out, lacks_end ? newline : "");
    buffer_add(out, line);
}

static uint32_t apply_hunk(const Lines *lines, uint32_t at, const DiffHunk *hunk,
                           const char *newline, Buffer *out) {
    for (Text rest = hunk->body, line; text_split(&rest, '\n', &line);) {
        char mark = take_mark(&line);
        if (mark == '+') {
            add_line(line, newline, out);
            buffer_add_string(out, text_starts_with(rest, "\\") ? "" : newline);
        } else if (mark == ' ' && at < lines->count) {
            add_line(lines->items[at], newline, out);
        }
        at += mark == ' ' || mark == '-';
    }
    return at;
}

bool unified_diff_apply(const FileDiff *diff, Text before, Buffer *out, Error *error) {
    Lines lines = {0};
    for (Text rest = before, line; text_split(&rest, '\n', &line);) {
        line.size += line.data + line.size < before.data + before.size;
        array_push(&lines, line);
    }
    const char *newline = lines.count > 0 && text_ends_with(*lines.items, "\r\n") ? "\r\n" : "\n";
    uint32_t done = 0;
    bool ok = true;
    for (uint32_t i = 0; ok && i <= diff->hunks.count; i++) {
        Text missing = {0};
        uint32_t at = i < diff->hunks.count
                          ? find_place(&lines, done, &diff->hunks.items[i], &missing)
                          : lines.count;
        ok = at != NONE || error_fail(error, "", "hunk %u expects a line that is not there: %.*s",
                                      i + 1, TEXT_ARG(text_excerpt(missing, QUOTED_BYTES)));
        for (; ok && done < at; done++) {
            add_line(lines.items[done], newline, out);
        }
        done = ok && i < diff->hunks.count
                   ? apply_hunk(&lines, at, &diff->hunks.items[i], newline, out)
                   : done;
    }
    array_free(&lines);
    return ok;
}

/* The hard part is to find where a hunk ends. Right counts say so, but a count that is too small
 * must lose no line, so the hunk also takes what follows and still looks like a part of it. A line
 * that is taken by mistake is not in the file, and so the hunk does not apply. */
#include "diff/diff_hunk.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    uint32_t line; /* or NONE */
    uint32_t count;
} HeaderRange;

/* Reads " -LINE,COUNT" or " +LINE,COUNT". */
static HeaderRange read_range(const char **at, char sign) {
    const char *start = *at + strspn(*at, " ");
    if (*start != sign || !isdigit((unsigned char)start[1])) {
        return (HeaderRange){NONE, 0};
    }
    char *end = NULL;
    unsigned long line = strtoul(start + 1, &end, 10);
    unsigned long count = *end == ',' ? strtoul(end + 1, &end, 10) : 1;
    *at = end;
    return (HeaderRange){(uint32_t)MIN(line, INT32_MAX), (uint32_t)MIN(count, INT32_MAX)};
}

/* An editor may have taken the blank off a line of context. */
static char mark_of(Text line) {
    return (char)(line.size > 0 ? *line.data : ' ');
}

static bool has_mark(Text line) {
    return line.size > 0 && *line.data && strchr(" +-\\", *line.data);
}

/* The line after the hunk if the lines from `at` on meet its counts exactly; else NONE. */
static uint32_t find_counted_end(const RawLines *lines, uint32_t at, uint32_t old, uint32_t new) {
    for (; old > 0 || new > 0; at++) {
        Text line = diff_lines_at(lines, at);
        bool is_old = mark_of(line) == ' ' || mark_of(line) == '-';
        bool is_new = mark_of(line) == ' ' || mark_of(line) == '+';
        bool starts_file = diff_lines_start_file(lines, at) &&
                           text_starts_with(diff_lines_at(lines, at + 2), "@@");
        if (at >= lines->count || starts_file || (line.size > 0 && !has_mark(line)) ||
            (is_old && old == 0) || (is_new && new == 0)) {
            return NONE;
        }
        old -= is_old;
        new -= is_new;
    }
    return at + text_starts_with(diff_lines_at(lines, at), "\\");
}

static bool starts_other_part(const RawLines *lines, uint32_t at) {
    static const char *const STARTS[] = {
        "@@", "diff ", "Index: ", "Only in ", "Binary files ", NULL};
    Text line = diff_lines_at(lines, at);
    bool starts_signature = text_is(line, "-- ");
    return starts_signature || text_any(text_starts_with, line, STARTS) ||
           diff_line_is_fence(line) || diff_lines_start_file(lines, at);
}

/* Whether a line without a mark is context that has lost its blank. */
static bool is_bare_context(const RawLines *lines, uint32_t at) {
    Text line = diff_lines_at(lines, at);
    bool follows_gap = diff_lines_at(lines, at - 1).size == 0;
    bool leads_on = has_mark(diff_lines_at(lines, at + 1)) && !starts_other_part(lines, at + 1);
    return text_starts_with(line, "\t") || diff_line_is_code(line) || (leads_on && !follows_gap);
}

/* The line after the last one that looks like a part of a hunk whose counts are of no use. */
static uint32_t find_uncounted_end(const RawLines *lines, uint32_t at) {
    uint32_t end = at;
    for (; at < lines->count && !starts_other_part(lines, at); at++) {
        Text line = diff_lines_at(lines, at);
        if (line.size > 0 && !has_mark(line) && !is_bare_context(lines, at)) {
            break;
        }
        end = line.size > 0 ? at + 1 : end;
    }
    return end;
}

/* Whether the counts were met too early. After an empty line, a list is prose about the diff. */
static bool goes_on(const RawLines *lines, uint32_t end) {
    Text next = diff_lines_at(lines, end);
    if (next.size > 0) {
        return *next.data == ' ' || *next.data == '\t' || diff_line_is_marked(next);
    }
    for (uint32_t at = end, last = find_uncounted_end(lines, end); at < last; at++) {
        Text line = diff_lines_at(lines, at);
        bool is_prose =
            mark_of(line) == '-' && diff_line_is_bullet(line) && !diff_line_is_code(line);
        if (diff_line_is_marked(line) && !is_prose) {
            return true;
        }
    }
    return false;
}

/* If the header ends with a carriage return, then one was added to every line on the way here. */
static void add_lines(DiffHunk *hunk, const RawLines *lines, uint32_t header, uint32_t end) {
    bool is_converted = text_ends_with(lines->items[header], "\r");
    for (uint32_t at = header + 1; at < end; at++) {
        Text line = is_converted ? diff_lines_at(lines, at) : lines->items[at];
        if (!has_mark(line)) {
            array_push(&hunk->lines, (HunkLine){' ', line, false});
        } else if (*line.data != '\\') {
            array_push(&hunk->lines, (HunkLine){*line.data, text_slice(line, 1, line.size), false});
        } else if (hunk->lines.count > 0) {
            array_last(&hunk->lines)->lacks_newline = true;
        }
    }
}

DiffHunk diff_hunk_read(const RawLines *lines, uint32_t *at, Arena *arena) {
    uint32_t header = *at;
    const char *rest = arena_string(arena, diff_lines_at(lines, header)) + strlen("@@");
    HeaderRange old = read_range(&rest, '-');
    HeaderRange new = read_range(&rest, '+');
    const char *close = strstr(rest, "@@");
    DiffHunk hunk = {old.line, new.line, .heading = text_trim(text_of(close ? close + 2 : rest))};
    uint32_t counted = old.line == NONE || new.line == NONE
                           ? NONE
                           : find_counted_end(lines, header + 1, old.count, new.count);
    *at = counted == NONE           ? find_uncounted_end(lines, header + 1)
          : goes_on(lines, counted) ? find_uncounted_end(lines, counted)
                                    : counted;
    hunk.is_counted = *at == counted;
    add_lines(&hunk, lines, header, *at);
    return hunk;
}

uint32_t diff_hunk_count(const DiffHunk *hunk, char mark) {
    uint32_t count = 0;
    array_each(line, &hunk->lines) {
        count += line->mark == mark;
    }
    return count;
}

#include "diff/file_patching.h"

#include <string.h>

#include "diff/hunk_place.h"

/* A hunk from its first changed line to its last. Hunks may share the context around that. */
typedef struct {
    uint32_t number; /* from 1, in the diff */
    const HunkLine *first;
    const HunkLine *end;
    uint32_t old_start; /* the file's lines that it spans */
    uint32_t old_end;
    bool keeps_line_ends;
} Replacement;

typedef Array(Replacement) Replacements;

typedef struct {
    Text before;
    RawLines lines;
    Hashes hashes;
    const char *newline;
    Buffer after;
} Patching;

static void add_replacement(const Patching *patching, const HunkPlace *place, uint32_t number,
                            Replacements *replacements) {
    const DiffHunk *hunk = place->hunk;
    bool has_old_lines = diff_hunk_count(hunk, '+') < hunk->lines.count;
    Replacement replacement = {
        number, .keeps_line_ends = has_old_lines ? place->is_exact : patching->lines.count == 0};
    uint32_t at = place->at;
    array_each(line, &hunk->lines) {
        if (line->mark != ' ' && !replacement.first) {
            replacement.first = line;
            replacement.old_start = at;
        }
        at += line->mark != '+';
        if (line->mark != ' ') {
            replacement.end = line + 1;
            replacement.old_end = at;
        }
    }
    if (replacement.first) {
        array_push(replacements, replacement);
    }
}

static int compare_replacements(const void *left, const void *right) {
    const Replacement *a = left;
    const Replacement *b = right;
    return a->old_start != b->old_start ? indices_compare(&a->old_start, &b->old_start)
           : a->old_end != b->old_end   ? indices_compare(&a->old_end, &b->old_end)
                                        : indices_compare(&a->number, &b->number);
}

static bool place_hunks(const Patching *patching, const FileDiff *diff, Replacements *replacements,
                        Error *error) {
    HunkPlace previous = {0};
    for (uint32_t i = 0; i < diff->hunks.count; i++) {
        HunkPlace place;
        Error cause;
        if (!hunk_place_find(&patching->lines, &patching->hashes, &diff->hunks.items[i],
                             i > 0 ? &previous : NULL, &place, &cause)) {
            return error_fail(error, "", "hunk %u %s", i + 1, cause.message);
        }
        add_replacement(patching, &place, i + 1, replacements);
        previous = place;
    }
    array_sort(replacements, compare_replacements);
    for (uint32_t i = 1; i < replacements->count; i++) {
        const Replacement *a = &replacements->items[i - 1];
        const Replacement *b = &replacements->items[i];
        if (b->old_start < a->old_end || b->old_end == a->old_start) {
            return error_fail(error, "", "hunks %u and %u both change line %u",
                              MIN(a->number, b->number), MAX(a->number, b->number),
                              b->old_start + 1);
        }
    }
    return replacements->count > 0 || error_fail(error, "", "no hunk adds or removes a line");
}

/* The line before it may have been the file's last, without an end. */
static void add_text(Patching *patching, Text text) {
    Buffer *after = &patching->after;
    bool lacks_end = after->size > 0 && after->data[after->size - 1] != '\n';
    buffer_add_string(after, lacks_end ? patching->newline : "");
    buffer_add(after, text);
}

static void copy_lines(Patching *patching, uint32_t start, uint32_t end) {
    for (uint32_t at = start; at < MIN(end, patching->lines.count); at++) {
        Text line = patching->lines.items[at];
        line.size += line.data + line.size < patching->before.data + patching->before.size;
        add_text(patching, line);
    }
}

static void add_new_line(Patching *patching, const HunkLine *line, bool keeps_end) {
    size_t size = line->text.size - (!keeps_end && text_ends_with(line->text, "\r"));
    add_text(patching, text_slice(line->text, 0, size));
    if (!line->lacks_newline) {
        buffer_add_string(&patching->after, keeps_end ? "\n" : patching->newline);
    }
}

static void replace(Patching *patching, const Replacement *replacement) {
    uint32_t at = replacement->old_start;
    for (const HunkLine *line = replacement->first; line < replacement->end; line++) {
        if (line->mark == '+') {
            add_new_line(patching, line, replacement->keeps_line_ends);
        } else {
            copy_lines(patching, at, at + (line->mark == ' '));
            at++;
        }
    }
}

static bool shows_mark(const FileDiff *diff) {
    return array_find(hunk, &diff->hunks,
                      array_find(line, &hunk->lines, text_starts_with(line->text, UTF8_MARK)));
}

bool file_patching_apply(const FileDiff *diff, Text before, Buffer *out, Error *error) {
    /* A program's diff has the byte-order mark in the first line. A person never saw it. */
    if (text_starts_with(before, UTF8_MARK) && !shows_mark(diff)) {
        buffer_add_string(out, UTF8_MARK);
        before = text_slice(before, strlen(UTF8_MARK), before.size);
    }
    Patching patching = {before, .newline = "\n"};
    for (Text rest = before, line; text_split(&rest, '\n', &line);) {
        array_push(&patching.lines, line);
        array_push(&patching.hashes, hunk_place_hash(line));
    }
    if (patching.lines.count > 0 && text_ends_with(*patching.lines.items, "\r")) {
        patching.newline = "\r\n";
    }
    Replacements replacements = {0};
    bool ok = place_hunks(&patching, diff, &replacements, error);
    uint32_t done = 0;
    for (uint32_t i = 0; ok && i < replacements.count; i++) {
        copy_lines(&patching, done, replacements.items[i].old_start);
        replace(&patching, &replacements.items[i]);
        done = replacements.items[i].old_end;
    }
    copy_lines(&patching, done, patching.lines.count);
    buffer_add(out, buffer_text(&patching.after));
    buffer_free(&patching.after);
    array_free(&replacements);
    array_free(&patching.lines);
    array_free(&patching.hashes);
    return ok;
}

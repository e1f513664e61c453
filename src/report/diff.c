#include "report/diff.h"

#include <string.h>

#include "base/align.h"

typedef Array(Text) Lines;

static Lines split_lines(Text text, Hashes *hashes) {
    Lines lines = {0};
    for (Text line; text_split(&text, '\n', &line);) {
        line.size = (size_t)(text.data - line.data); /* with its line feed */
        array_push(&lines, line);
        array_push(hashes, text_hash(line, 0));
    }
    return lines;
}

void diff_align(Text before, Text after, DiffLines *lines) {
    Hashes a_hashes = {0};
    Hashes b_hashes = {0};
    Lines a = split_lines(before, &a_hashes);
    Lines b = split_lines(after, &b_hashes);
    uint32_t *partners = align(&a_hashes, &b_hashes, ALIGN_LONGEST);
    uint32_t k = 0;
    for (uint32_t i = 0; i < a.count; i++) {
        for (; partners[i] != NONE && k < MIN(partners[i], b.count); k++) {
            array_push(lines, (DiffLine){'+', b.items[k]});
        }
        array_push(lines, (DiffLine){partners[i] == NONE ? '-' : ' ', a.items[i]});
        k += partners[i] != NONE;
    }
    for (; k < b.count; k++) {
        array_push(lines, (DiffLine){'+', b.items[k]});
    }
    free(partners);
    array_free(&a_hashes);
    array_free(&b_hashes);
    array_free(&a);
    array_free(&b);
}

/* As git does: a tab ends a name with spaces, and one with stranger bytes is quoted. */
static void write_name(const char *lead, const char *folder, const char *path, Buffer *out) {
    if (!path) {
        buffer_format(out, "%s /dev/null\n", lead);
        return;
    }
    bool needs_quotes = false;
    for (const char *c = path; *c; c++) {
        needs_quotes |= (unsigned char)*c < ' ' || *c == '"' || *c == '\\';
    }
    buffer_format(out, "%s %s%s/", lead, needs_quotes ? "\"" : "", folder);
    for (const char *c = path; *c; c++) {
        bool is_strange = (unsigned char)*c < ' ' || *c == '"' || *c == '\\';
        buffer_format(out, is_strange ? "\\%03o" : "%c", *c);
    }
    buffer_add_string(out, needs_quotes ? "\"\n" : strchr(path, ' ') ? "\t\n" : "\n");
}

static uint32_t count_without(const DiffLines *lines, uint32_t start, uint32_t end, char mark) {
    uint32_t count = 0;
    for (uint32_t i = start; i < end; i++) {
        count += lines->items[i].mark != mark;
    }
    return count;
}

static void write_hunk(const DiffLines *lines, Hunk hunk, Buffer *out) {
    buffer_format(out, "@@ -%u,%u +%u,%u @@\n", hunk.old.first + (hunk.old.count > 0),
                  hunk.old.count, hunk.new.first + (hunk.new.count > 0), hunk.new.count);
    for (uint32_t i = hunk.lines.first; i < MIN(hunk.lines.first + hunk.lines.count, lines->count);
         i++) {
        buffer_add_char(out, lines->items[i].mark);
        buffer_add(out, lines->items[i].text);
        if (!text_ends_with(lines->items[i].text, "\n")) {
            buffer_add_string(out, "\n\\ No newline at end of file\n");
        }
    }
}

bool diff_next_hunk(const DiffLines *lines, uint32_t context, Hunk *hunk) {
    uint32_t first = hunk->lines.first + hunk->lines.count;
    while (first < lines->count && lines->items[first].mark == ' ') {
        first++;
    }
    if (first == lines->count) {
        return false;
    }
    uint32_t last = first;
    for (uint32_t i = first; i < lines->count && i <= last + 2 * context + 1; i++) {
        last = lines->items[i].mark == ' ' ? last : i;
    }
    uint32_t start = first - MIN(first, context);
    uint32_t end = MIN(lines->count, last + 1 + context);
    /* Between two hunks, both texts have every line. */
    uint32_t passed = start - (hunk->lines.first + hunk->lines.count);
    *hunk =
        (Hunk){{start, end - start},
               {hunk->old.first + hunk->old.count + passed, count_without(lines, start, end, '+')},
               {hunk->new.first + hunk->new.count + passed, count_without(lines, start, end, '-')}};
    return true;
}

void diff_write(const char *path, Text before, Text after, Buffer *out) {
    DiffLines lines = {0};
    diff_align(before.data ? before : text_of(""), after.data ? after : text_of(""), &lines);
    write_name("---", "a", before.data ? path : NULL, out);
    write_name("+++", "b", after.data ? path : NULL, out);
    for (Hunk hunk = {0}; diff_next_hunk(&lines, DIFF_CONTEXT, &hunk);) {
        write_hunk(&lines, hunk, out);
    }
    array_free(&lines);
}

void diff_of_files(PatchedFiles patched_files, DiffEncoding encoding, Buffer *out) {
    bool is_raw = encoding == DIFF_FILE_BYTES;
    array_each(file, &patched_files) {
        const Source *source = file->source;
        Text before = is_raw ? file->bytes_before : source->text;
        Text after = is_raw ? file->bytes_after : file->text;
        diff_write(source->diff_path ? source->diff_path : source->path,
                   source->is_new ? (Text){0} : before, file->is_removed ? (Text){0} : after, out);
    }
}

void diff_of_patch(const Model *model, Patch patch, DiffEncoding encoding, Buffer *out) {
    Arena arena = {0};
    diff_of_files(patched_files_of(model, patch, &arena), encoding, out);
    arena_free(&arena);
}

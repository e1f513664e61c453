#include "report/diff.h"

#include <string.h>

#include "java/splice.h"
#include "project/encoding.h"

/* A changed region of more line pairs than this is replaced whole. */
enum { CONTEXT = 3, MOST_CELLS = 1 << 24 };

typedef Array(Text) Lines;

static Lines split_lines(Text text) {
    Lines lines = {0};
    for (size_t start = 0, end = 0; start < text.size; start = end) {
        const char *feed = memchr(text.data + start, '\n', text.size - start);
        end = feed ? (size_t)(feed - text.data) + 1 : text.size;
        array_push(&lines, text_slice(text, start, end));
    }
    return lines;
}

/* By the longest common subsequence. */
static void align_middle(const Text *a, size_t a_count, const Text *b, size_t b_count,
                         DiffLines *lines) {
    size_t width = b_count + 1;
    bool is_small = (a_count + 1) * width <= MOST_CELLS;
    uint32_t *common = memory_zeroed(is_small ? (a_count + 1) * width : 1, sizeof(uint32_t));
    for (size_t i = a_count; is_small && i-- > 0;) {
        for (size_t k = b_count; k-- > 0;) {
            common[i * width + k] = text_equal(a[i], b[k]) ? common[(i + 1) * width + k + 1] + 1
                                                           : MAX(common[(i + 1) * width + k],
                                                                 common[i * width + k + 1]);
        }
    }
    for (size_t i = 0, k = 0; i < a_count || k < b_count;) {
        if (i < a_count && k < b_count && text_equal(a[i], b[k])) {
            array_push(lines, (DiffLine){' ', a[i++]});
            k++;
        } else if (i < a_count && (k == b_count || !is_small ||
                                   common[(i + 1) * width + k] >= common[i * width + k + 1])) {
            array_push(lines, (DiffLine){'-', a[i++]});
        } else {
            array_push(lines, (DiffLine){'+', b[k++]});
        }
    }
    free(common);
}

void diff_align(Text before, Text after, DiffLines *lines) {
    Lines a = split_lines(before);
    Lines b = split_lines(after);
    uint32_t head = 0;
    uint32_t tail = 0;
    for (; head < MIN(a.count, b.count) && text_equal(a.items[head], b.items[head]); head++) {
        array_push(lines, (DiffLine){' ', a.items[head]});
    }
    while (head + tail < MIN(a.count, b.count) &&
           text_equal(a.items[a.count - 1 - tail], b.items[b.count - 1 - tail])) {
        tail++;
    }
    array_reserve(&a, 1);
    array_reserve(&b, 1);
    align_middle(a.items + head, a.count - head - tail, b.items + head, b.count - head - tail,
                 lines);
    for (uint32_t i = a.count - tail; i < a.count; i++) {
        array_push(lines, (DiffLine){' ', a.items[i]});
    }
    array_free(&a);
    array_free(&b);
}

/* As git does: a tab ends a name with spaces, and one with stranger bytes is quoted. */
static void write_name(const char *lead, const char *folder, const char *path, Buffer *out) {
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

static void write_hunk(const DiffLines *lines, uint32_t start, uint32_t end, Buffer *out) {
    uint32_t old_count = count_without(lines, start, end, '+');
    uint32_t new_count = count_without(lines, start, end, '-');
    buffer_format(out, "@@ -%u,%u +%u,%u @@\n",
                  count_without(lines, 0, start, '+') + (old_count > 0), old_count,
                  count_without(lines, 0, start, '-') + (new_count > 0), new_count);
    for (uint32_t i = start; i < end; i++) {
        buffer_add_char(out, lines->items[i].mark);
        buffer_add(out, lines->items[i].text);
        if (!text_ends_with(lines->items[i].text, "\n")) {
            buffer_add_string(out, "\n\\ No newline at end of file\n");
        }
    }
}

void diff_write(const char *path, Text before, Text after, Buffer *out) {
    DiffLines lines = {0};
    diff_align(before, after, &lines);
    write_name("---", "a", path, out);
    write_name("+++", "b", path, out);
    for (uint32_t first = 0; first < lines.count; first++) {
        if (lines.items[first].mark == ' ') {
            continue;
        }
        uint32_t last = first;
        for (uint32_t i = first; i < lines.count && i <= last + 2 * CONTEXT + 1; i++) {
            last = lines.items[i].mark == ' ' ? last : i;
        }
        write_hunk(&lines, first - MIN(first, CONTEXT), MIN(lines.count, last + 1 + CONTEXT), out);
        first = last;
    }
    array_free(&lines);
}

static void diff_of_file(const Model *model, Patch patch, DiffEncoding encoding, Buffer *out) {
    const Source *source = model_source_of(model, patch.items->point);
    Buffer patched = {0};
    Buffer before = {0};
    Buffer after = {0};
    splice_apply(model, patch, &patched);
    bool is_raw = encoding == DIFF_FILE_BYTES &&
                  encoding_encode(source->text, source->encoding, source->has_bom, &before) &&
                  encoding_encode(buffer_text(&patched), source->encoding, source->has_bom, &after);
    diff_write(source->path, is_raw ? buffer_text(&before) : source->text,
               buffer_text(is_raw ? &after : &patched), out);
    buffer_free(&patched);
    buffer_free(&before);
    buffer_free(&after);
}

void diff_of_patch(const Model *model, Patch patch, DiffEncoding encoding, Buffer *out) {
    for (uint32_t first = 0, count = 0; first < patch.count; first += count) {
        count = patch_same_source(model, patch, first);
        diff_of_file(model, (Patch){patch.items + first, count}, encoding, out);
    }
}

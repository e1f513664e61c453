/* One hunk of a unified diff. Its header's numbers may be wrong or missing. */
#ifndef DEEPREPAIR_DIFF_DIFF_HUNK_H
#define DEEPREPAIR_DIFF_DIFF_HUNK_H

#include "diff/diff_lines.h"

typedef struct {
    char mark; /* ' ', '-' or '+' */
    Text text; /* without its line feed, but with any carriage return */
    bool lacks_newline;
} HunkLine;

typedef struct {
    uint32_t old_line; /* where its header puts it, or NONE */
    uint32_t new_line;
    bool is_counted; /* its header's counts are right */
    Text heading;    /* the text after its header, which names the code around it */
    Array(HunkLine) lines;
} DiffHunk;

/* Reads the hunk whose "@@" is the line `*at`, and moves past it. Free its lines. */
DiffHunk diff_hunk_read(const RawLines *lines, uint32_t *at, Arena *arena);

uint32_t diff_hunk_count(const DiffHunk *hunk, char mark);

#endif

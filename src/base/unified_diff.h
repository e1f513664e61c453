/* Reads unified diffs as people and other programs write them. Text around them is passed over. A
 * hunk is placed by its lines, so its line numbers, its counts and its blanks may be wrong. */
#ifndef DEEPREPAIR_BASE_UNIFIED_DIFF_H
#define DEEPREPAIR_BASE_UNIFIED_DIFF_H

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"

typedef struct {
    uint32_t line; /* where its header puts it, or 0 */
    Text body;     /* its lines, each with its mark */
} DiffHunk;

typedef struct {
    const char *old_path; /* as written, with any a/; NULL if the file is created */
    const char *new_path; /* NULL if it is deleted */
    Array(DiffHunk) hunks;
} FileDiff;

typedef Array(FileDiff) FileDiffs;

/* Appends the files that the text names. They point into the text and the arena. A file that is
 * only renamed, or is binary, has no hunks. */
void unified_diff_read(Text text, Arena *arena, FileDiffs *files);
void file_diffs_free(FileDiffs *files);

/* Appends the patched text, in which added lines end as the file's first does. The error names the
 * first hunk that fits nowhere. */
bool unified_diff_apply(const FileDiff *diff, Text before, Buffer *out, Error *error);

#endif

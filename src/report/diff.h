/* Unified diffs. */
#ifndef DEEPREPAIR_REPORT_DIFF_H
#define DEEPREPAIR_REPORT_DIFF_H

#include "java/rewriting/patched_file.h"

typedef struct {
    char mark; /* ' ', '-' or '+' */
    Text text; /* with its line feed, if it has one */
} DiffLine;

typedef Array(DiffLine) DiffLines;

/* Appends every line of both texts, aligned. */
void diff_align(Text before, Text after, DiffLines *lines);

enum { DIFF_CONTEXT = 3 };

typedef struct {
    Range lines; /* among the aligned ones */
    Range old;   /* among those of each text, counted from 0 */
    Range new;
} Hunk;

/* Moves a hunk, at first zeroed, to the next changes, with `context` lines around them. */
bool diff_next_hunk(const DiffLines *lines, uint32_t context, Hunk *hunk);

/* Appends the headers and the hunks, in the form that `git apply` and `patch -p1` take. A side
 * whose `data` is NULL has no file. */
void diff_write(const char *path, Text before, Text after, Buffer *out);

/* For printf, with a rank: where a patch's diff lies in the output folder. */
#define PATCH_FILE "patches/%03u.diff"

typedef enum { DIFF_FILE_BYTES, DIFF_UTF8 } DiffEncoding;

/* The patch's diff: of the files' own bytes, to be applied, or in UTF-8, to be shown. */
void diff_of_files(PatchedFiles patched_files, DiffEncoding encoding, Buffer *out);

/* The same for a patch whose patched files are not needed again. */
void diff_of_patch(const Model *model, Patch patch, DiffEncoding encoding, Buffer *out);

#endif

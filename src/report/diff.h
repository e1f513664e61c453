/* Unified diffs. */
#ifndef DEEPREPAIR_REPORT_DIFF_H
#define DEEPREPAIR_REPORT_DIFF_H

#include "model/edit.h"

typedef struct {
    char mark; /* ' ', '-' or '+' */
    Text text; /* with its line feed, if it has one */
} DiffLine;

typedef Array(DiffLine) DiffLines;

/* Appends every line of both texts, aligned. */
void diff_align(Text before, Text after, DiffLines *lines);

/* Appends the headers and the hunks, in the form that `git apply` and `patch -p1` take. */
void diff_write(const char *path, Text before, Text after, Buffer *out);

typedef enum { DIFF_FILE_BYTES, DIFF_UTF8 } DiffEncoding;

/* The patch's diff: of the files' own bytes, to be applied, or in UTF-8, to be shown. */
void diff_of_patch(const Model *model, Patch patch, DiffEncoding encoding, Buffer *out);

#endif

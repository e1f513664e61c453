/* Applies one file's part of a unified diff to that file's bytes. */
#ifndef DEEPREPAIR_DIFF_FILE_PATCHING_H
#define DEEPREPAIR_DIFF_FILE_PATCHING_H

#include "diff/unified_diff.h"

/* Appends the patched bytes. The hunks may come in any order. Added lines end as in the diff if its
 * old lines end as the file's do, and else as the file's first line. The error names the first hunk
 * that has no place of its own. */
bool file_patching_apply(const FileDiff *diff, Text before, Buffer *out, Error *error);

#endif

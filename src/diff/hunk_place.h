/* Finds the one place in a file that a hunk means. */
#ifndef DEEPREPAIR_DIFF_HUNK_PLACE_H
#define DEEPREPAIR_DIFF_HUNK_PLACE_H

#include "base/align.h"
#include "diff/diff_hunk.h"

typedef struct {
    const DiffHunk *hunk;
    uint32_t at;   /* the file's line, from 0, that is the hunk's first old one */
    bool is_exact; /* its old lines have the file's blanks and line ends too */
} HunkPlace;

/* Equal for lines that differ only in blanks. */
uint64_t hunk_place_hash(Text line);

/* `hashes` are those of the file's lines. `previous` is the place of the hunk before it in the
 * diff, or NULL. Fails if the hunk fits nowhere, or if nothing in the diff decides between two
 * places. The message goes on from "hunk". */
bool hunk_place_find(const RawLines *file, const Hashes *hashes, const DiffHunk *hunk,
                     const HunkPlace *previous, HunkPlace *place, Error *error);

#endif

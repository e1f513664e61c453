/* Reads unified diffs as people and other programs write them. Prose around them is passed over,
 * but no change is: a text with a change that belongs to no file's hunk is refused. The text is
 * taken as bytes, since each hunk is in the encoding of its own file. */
#ifndef DEEPREPAIR_DIFF_UNIFIED_DIFF_H
#define DEEPREPAIR_DIFF_UNIFIED_DIFF_H

#include "diff/diff_hunk.h"

typedef enum { MOVE_NONE, MOVE_RENAME, MOVE_COPY } FileMove;

typedef struct {
    const char *old_path;    /* as written, with any a/; NULL if the file is created */
    const char *new_path;    /* NULL if it is deleted */
    const char *absent_path; /* what git or `diff -N` calls the side that is NULL; or NULL */
    bool is_from_git;        /* it starts with "diff --git" */
    FileMove move;           /* as git says it */
    /* What else it does that hunks do not say, as a verb for the file's name: "changes the mode
     * of"; or NULL. */
    const char *other_action;
    Array(DiffHunk) hunks;
} FileDiff;

typedef Array(FileDiff) FileDiffs;

/* Sets `files` to those that the text names, which may be none. They point into the text and the
 * arena. The error names the line that cannot be read. Free the files after a failure too. */
bool unified_diff_read(Text text, Arena *arena, FileDiffs *files, Error *error);
void file_diffs_free(FileDiffs *files);

#endif

/* Today's program with some hunks of a revision undone. Lists of hunks ascend. */
#ifndef DEEPREPAIR_HISTORY_UNDO_H
#define DEEPREPAIR_HISTORY_UNDO_H

#include "history/revision.h"
#include "java/compiling/changed_files.h"

/* The edits that undo the hunks, in the arena. */
Patch undo_patch(const Revision *revision, const Indices *hunks, Arena *arena);

/* Appends the files to compile: the changed ones, the deleted ones that they name, and those that
 * depend on them. */
void undo_files(const Revision *revision, const Program *program, const Indices *hunks,
                Arena *arena, ChangedFiles *files);

/* After those files have failed to compile, adds the hunks that the errors suggest must be undone
 * with the others. False if it finds none. */
bool undo_add_needed(const Revision *revision, const Program *program, const ChangedFiles *files,
                     const Compilation *failed, Indices *hunks);

#endif

/* The hunks by which an earlier commit differs from today outside the Java sources and the tests:
 * in resources, configuration and build files. */
#ifndef DEEPREPAIR_HISTORY_OTHER_FILES_H
#define DEEPREPAIR_HISTORY_OTHER_FILES_H

#include "history/git_changes.h"
#include "model/source.h"

/* Of whole lines. A file that is binary, new or gone has one. */
typedef struct {
    uint32_t file;
    Span old;
    Span now;
    bool is_of_build;
} OtherHunk;

/* A zeroed one has none. */
typedef struct {
    FileChanges files;
    Array(OtherHunk) hunks;
    uint64_t hash; /* equal for commits that differ from today in the same way */
    Arena arena;
} OtherFiles;

/* Fills zeroed ones. Free them after a failure too. */
bool other_files_read(OtherFiles *others, Git *git, const Project *project, const char *commit,
                      Error *error);
void other_files_free(OtherFiles *others);

/* The changes from today that undo these hunks, which ascend. They are in the arena. */
FileChanges other_files_undo(const OtherFiles *others, const Indices *hunks, Arena *arena);

#endif

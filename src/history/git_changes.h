/* The files in which the work tree differs from a commit. */
#ifndef DEEPREPAIR_HISTORY_GIT_CHANGES_H
#define DEEPREPAIR_HISTORY_GIT_CHANGES_H

#include "base/file_change.h"
#include "history/git.h"
#include "project/project.h"

typedef enum {
    PART_MAIN_SOURCE = 1 << 0,
    PART_TEST = 1 << 1,  /* a source or a resource of the tests */
    PART_BUILD = 1 << 2, /* a build file or a jar */
    PART_OTHER = 1 << 3,
    ALL_PARTS = (1 << 4) - 1
} ProjectPart;

/* Of an absolute path, which need not exist. */
ProjectPart project_part_of(const Project *project, const char *path);

/* Appends them, if they are of these parts, with the commit's bytes as `before`. Files that git
 * ignores, files of over 4 MB and other line ends are no change. Their texts are in the arena. */
bool git_changes_read(Git *git, const Project *project, const char *commit, uint32_t parts,
                      Arena *arena, FileChanges *changes, Error *error);

#endif

/* Reading a git repository. Only commands that read objects, refs and names are run, so no index is
 * refreshed, no lock is taken, and no hook or filter runs. One thread at a time may use a Git. */
#ifndef DEEPREPAIR_HISTORY_GIT_H
#define DEEPREPAIR_HISTORY_GIT_H

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"
#include "base/map.h"
#include "base/progress.h"

typedef struct {
    const char *folder;  /* in the work tree: paths are from here, and nothing above it is listed */
    const char *scratch; /* the only folder to which git may write; it exists */
    const Progress *progress;
    Array(Text) blobs;
    Map blobs_by_id;
    Strings ids_of_today;
    Map ids_by_path;
    Arena arena; /* for all that the functions below return */
} Git;

void git_close(Git *git);

/* The nearest folder, from this absolute one upwards, that has a `.git`; or NULL. In a submodule or
 * a linked work tree, that `.git` is a file. */
const char *git_work_tree(const char *folder, Arena *arena);

/* Whether there is one. */
bool git_is_around(const char *folder);

/* Sets `commit` to the id of a revision, or to NULL if there is none of that name. Fails if git
 * cannot read the repository. */
bool git_resolve(Git *git, const char *revision, const char **commit, Error *error);

/* The best common ancestor, or NULL. */
const char *git_merge_base(Git *git, const char *a, const char *b);

bool git_is_shallow(Git *git);

/* Appends the parent of each of the last commits that changed more than documents, the
 * newest first. It follows first parents, so a merged branch is one step. */
bool git_list_earlier(Git *git, const char *head, uint32_t most, Strings *commits, Error *error);

typedef struct {
    const char *path;
    const char *id;
    bool is_submodule;
} GitEntry;

typedef Array(GitEntry) GitEntries;

/* Appends the regular files and the submodules. */
bool git_list_files(Git *git, const char *commit, GitEntries *entries, Error *error);

/* Appends the paths of the work tree that are tracked or not ignored. Some may be gone. */
bool git_list_today(Git *git, Strings *paths, Error *error);

/* Finds the ids that these files of the work tree have as they are, unless that was done before.
 * Then git_id_of_today gives them. The paths are absolute. */
bool git_hash_files(Git *git, const Strings *paths, Error *error);
const char *git_id_of_today(const Git *git, const char *path);

/* Reads those of the blobs that were not read before. Then git_blob gives their bytes. */
bool git_read_blobs(Git *git, const Strings *ids, Error *error);
Text git_blob(const Git *git, const char *id);

#endif

/* The commits at which the failing tests may have passed. Each is read and compiled when it is
 * first needed, or before that on another thread. */
#ifndef DEEPREPAIR_SESSION_HISTORY_EARLIER_COMMITS_H
#define DEEPREPAIR_SESSION_HISTORY_EARLIER_COMMITS_H

#include <pthread.h>

#include "history/other_files.h"
#include "history/revision.h"
#include "validate/trial.h"

/* What must be taken back to it for the most tests to pass. */
typedef enum { UNDO_JAVA, UNDO_RESOURCES_TOO, UNDO_BUILD } Undoing;

typedef struct {
    const char *id;
    bool is_prepared;
    Revision revision;
    Version version;
    const char *problem; /* why the tests cannot run on it, or NULL */
    bool has_others;     /* they have been read, or could not be */
    OtherFiles others;
    Undoing undoing;
} EarlierCommit;

typedef struct {
    const Program *program;
    uint32_t channel; /* of the compiler */
    Git git;
    /* HEAD, and then the parent of each commit that changed more than documents, the newest first.
     * Or just the commit that the user named. */
    Array(EarlierCommit) line;
    EarlierCommit merge_base; /* with the main branch; its id is NULL if there is none but HEAD */
    bool is_named;
    bool is_shallow;
    atomic_bool stop;
    bool has_thread;
    pthread_t thread;
    Arena arena;
} EarlierCommits;

/* Lists them, after `program`, `channel` and `git` have been set. `since` may be NULL. The list
 * stays empty, perhaps with a warning, if there is no history to use. Fails for a bad `since`. */
bool earlier_commits_list(EarlierCommits *commits, const char *since, Error *error);

/* The position in the line that a search backwards tries after this one: 0, 1, 2, 4, 8, ... */
uint32_t earlier_commits_next(const EarlierCommits *commits, uint32_t position);

/* Prepares the likeliest on another thread, until it is stopped. */
void earlier_commits_start(EarlierCommits *commits);
void earlier_commits_stop(EarlierCommits *commits);

/* Fails only if the compiler cannot run, or the run is stopped. */
bool earlier_commits_prepare(EarlierCommits *commits, EarlierCommit *commit, Error *error);

/* Reads its other files, unless that was done. Where that fails, it has none. */
const OtherFiles *earlier_commits_others(EarlierCommits *commits, EarlierCommit *commit);

/* Whether the commit has the method of one of these tests. */
bool earlier_commits_have_test(EarlierCommits *commits, const EarlierCommit *commit,
                               const Spectrum *spectrum, const Indices *tests);

/* For the warm compiler, on the history's own channel. `name` is that of the build's folder. */
PartialBuild earlier_commits_build(EarlierCommits *commits, const char *name);

void earlier_commits_free(EarlierCommits *commits);

#endif

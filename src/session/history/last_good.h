/* Finds the last commit at which failing tests pass, by running today's tests on the old sources.
 */
#ifndef DEEPREPAIR_SESSION_HISTORY_LAST_GOOD_H
#define DEEPREPAIR_SESSION_HISTORY_LAST_GOOD_H

#include "session/history/earlier_commits.h"
#include "validate/validator.h"

/* Runs tests on a copy with these changes, whose build is asked anew, and appends those that pass.
 */
typedef struct {
    bool (*run)(void *context, const FileChanges *changes, const Indices *tests, Indices *passed,
                Error *error);
    void *context;
} BuildTrial;

typedef struct {
    EarlierCommits *commits;
    Validator *validator;
    const Indices *tests;   /* class by class */
    const Indices *covered; /* the statements that they run */
    double deadline;        /* no commit is tried after it */
    BuildTrial build_trial; /* optional */
    FileChanges overlay;    /* for the reduction: what must be undone besides */
    uint32_t most_passing;  /* set: at one commit */
    Indices passed_once;    /* set: at any; the caller frees it */
} LastGoodSearch;

/* Sets `good` to the commit at which the most of them pass, or to NULL if none passes at any. It
 * tries HEAD, then the merge base, and then goes back in growing steps. Where the tests' outcomes
 * change between two steps, it bisects. At each it takes back the Java sources, and then the
 * resources too. At the first with other build files, it tries those. */
bool last_good_find(LastGoodSearch *search, EarlierCommit **good, Error *error);

/* Appends the hunks of its other files that go with this undoing. */
void last_good_list_others(const EarlierCommit *commit, Undoing undoing, Indices *hunks);

/* Runs a trial with these hunks of the commit's other files undone, and with `with_java` all of its
 * sources. Hunks of the build cannot go with those. */
bool last_good_try(const LastGoodSearch *search, const EarlierCommit *commit, const Indices *hunks,
                   bool with_java, TestTrial *trial, Error *error);

#endif

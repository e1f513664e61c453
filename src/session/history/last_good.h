/* Finds the last commit at which failing tests pass, by running today's tests on the old sources.
 */
#ifndef DEEPREPAIR_SESSION_HISTORY_LAST_GOOD_H
#define DEEPREPAIR_SESSION_HISTORY_LAST_GOOD_H

#include "session/history/earlier_commits.h"
#include "validate/validator.h"

typedef struct {
    EarlierCommits *commits;
    Validator *validator;
    const Indices *tests;   /* class by class */
    const Indices *covered; /* the statements that they run */
    double deadline;        /* no commit is tried after it */
    uint32_t most_passing;  /* set: at one commit */
} LastGoodSearch;

/* Sets `good` to the commit at which the most of them pass, or to NULL if none passes at any. It
 * tries HEAD, then the merge base, and then goes back in growing steps. Where the tests' outcomes
 * change between two steps, it bisects. */
bool last_good_find(LastGoodSearch *search, EarlierCommit **good, Error *error);

#endif

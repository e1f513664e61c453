/* Reduces a change to the fewest hunks that must be undone for the tests to pass. */
#ifndef DEEPREPAIR_SESSION_HISTORY_REDUCTION_H
#define DEEPREPAIR_SESSION_HISTORY_REDUCTION_H

#include "history/regression.h"
#include "session/history/last_good.h"

/* Sets `reverts` and `is_minimal`. The search's tests all pass at the regression's `since`. */
bool reduction_run(const LastGoodSearch *search, Regression *regression, Error *error);

/* Appends the fewest hunks of the commit's other files that must be undone, and sets whether some
 * Java must be as well. */
bool reduction_of_others(const LastGoodSearch *search, const EarlierCommit *commit, Indices *hunks,
                         bool *needs_java, Error *error);

#endif

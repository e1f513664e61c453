/* Whether a patch only takes code back towards the last good revision, whichever operator made it.
 * It does if its tokens lie on a shortest way from today's to the old ones. */
#ifndef DEEPREPAIR_SEARCH_RANKING_REVERT_MEASURE_H
#define DEEPREPAIR_SEARCH_RANKING_REVERT_MEASURE_H

#include "history/regression.h"
#include "model/edit.h"

typedef enum { REVERT_NONE, REVERT_PART, REVERT_WHOLE, REVERT_KINDS } RevertKind;

typedef struct {
    RevertKind kind;  /* whole, if it does all that one of Regression.reverts does */
    uint32_t removed; /* tokens; braces are not counted */
    uint32_t restored;
} RevertMeasure;

RevertMeasure revert_measure(const Model *model, const Regression *regression, Patch patch);

#endif

/* The paper's loop over one pool: draw a point by its suspiciousness and an operator, then ask for
 * that pair's next ingredient, until every pair has seen every ingredient. */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_SWEEP_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_SWEEP_H

#include "search/context.h"
#include "search/ingredients/fit.h"
#include "search/ingredients/pool.h"

typedef struct {
    Scope scope;
    Ordering ordering;
    RenamingPolicy policy;
    Range fitting_ranks; /* which of an ingredient's fittings to take, counted from the best */
} SweepPlan;

typedef enum { ATTEMPT_FITS, ATTEMPT_DOES_NOT_FIT, ATTEMPT_NONE_LEFT } Attempt;

typedef struct Sweep Sweep;

Sweep *sweep_new(const SearchContext *context, Pool *pool, Fitter *fitter, SweepPlan plan);
void sweep_free(Sweep *sweep);

/* One attempt. A fitting edit has no text yet, and its renamings last until the next attempt. */
Attempt sweep_attempt(Sweep *sweep, Edit *edit);

#endif

/* How unlikely each field's initial value is to hold the fault. No test covers one, so it is as
 * suspicious as the code that uses it. */
#ifndef DEEPREPAIR_SEARCH_RANKING_INITIALIZER_COSTS_H
#define DEEPREPAIR_SEARCH_RANKING_INITIALIZER_COSTS_H

#include "search/context.h"
#include "search/ingredients/neighbours.h"

/* Appends the initializers, the cheapest first. `points` are from point_costs_of_statements.
 * `statements` is NULL, or has a place for each of the model's initializers, and gets the statement
 * through which each of those is suspicious. */
void initializer_costs(const SearchContext *context, const Neighbours *points,
                       Neighbours *initializers, uint32_t *statements);

#endif

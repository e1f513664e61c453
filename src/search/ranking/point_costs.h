/* How unlikely each place is to hold the fault: about -ln of its share of the probability. */
#ifndef DEEPREPAIR_SEARCH_RANKING_POINT_COSTS_H
#define DEEPREPAIR_SEARCH_RANKING_POINT_COSTS_H

#include "search/context.h"
#include "search/ingredients/neighbours.h"

/* Appends the suspicious statements, the cheapest first. `distance` is the cost. */
void point_costs_of_statements(const SearchContext *context, Neighbours *points);

/* Likewise the initializers. No test covers one, so it is as suspicious as the code that uses it.
 */
void point_costs_of_initializers(const SearchContext *context, const Neighbours *points,
                                 Neighbours *initializers);

#endif

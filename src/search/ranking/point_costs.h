/* How unlikely each suspicious statement is to hold the fault: about -ln of its share of the
 * probability. */
#ifndef DEEPREPAIR_SEARCH_RANKING_POINT_COSTS_H
#define DEEPREPAIR_SEARCH_RANKING_POINT_COSTS_H

#include "search/context.h"
#include "search/ingredients/neighbours.h"

/* Appends the suspicious statements, the cheapest first. `distance` is the cost. */
void point_costs_of_statements(const SearchContext *context, Neighbours *points);

/* By Ochiai and the clues, apart from a term that all points share. */
double point_cost_by_judgement(const SearchContext *context, const Point *point);

#endif

/* What real fixes teach about the cost of an edit: a weight for each of its traits. */
#ifndef DEEPREPAIR_SEARCH_RANKING_FITTED_COSTS_H
#define DEEPREPAIR_SEARCH_RANKING_FITTED_COSTS_H

#include "search/ranking/edit_traits.h"

/* Each `value` is a weight. scripts/fit-costs writes them. */
extern const Trait FITTED_WEIGHTS[];
extern const uint32_t FITTED_WEIGHT_COUNT;

/* A map from a trait to its place among them. */
Map fitted_costs_index(void);

/* What the traits add to the cost that an operator has judged. It may be negative. */
float fitted_cost(const Map *index, const Traits *traits);

#endif

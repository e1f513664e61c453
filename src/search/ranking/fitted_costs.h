/* What real fixes teach about the cost of an edit or a point: a weight for each of its traits. */
#ifndef DEEPREPAIR_SEARCH_RANKING_FITTED_COSTS_H
#define DEEPREPAIR_SEARCH_RANKING_FITTED_COSTS_H

#include "base/map.h"
#include "search/ranking/traits.h"

/* Each `value` is a weight. scripts/fit-costs and scripts/fit-points write them. */
extern const Trait FITTED_WEIGHTS[];
extern const uint32_t FITTED_WEIGHT_COUNT;
extern const Trait FITTED_POINT_WEIGHTS[];
extern const uint32_t FITTED_POINT_WEIGHT_COUNT;

typedef struct {
    const Trait *weights;
    Map index; /* from a trait to its place among them */
} FittedCosts;

FittedCosts fitted_costs_new(const Trait *weights, uint32_t count);
void fitted_costs_free(FittedCosts *costs);

/* What the traits add to the judged cost. It may be negative. */
float fitted_cost(const FittedCosts *costs, const Traits *traits);

#endif

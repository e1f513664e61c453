#include "search/ranking/point_costs.h"

#include <math.h>

#include "search/ranking/fitted_costs.h"
#include "search/ranking/point_traits.h"

double point_cost_by_judgement(const SearchContext *context, const Point *point) {
    return -context->weights->suspiciousness_power * log(point->score) -
           (context_has(context, FEATURE_CLUES) ? log(point->clues) : 0);
}

/* Sets a number for each point, in proportion to its probability among those of its relation. The
 * fit had no regressions, so it says nothing of the code around a breaking change. */
static void weigh_points(const SearchContext *context, double *suspiciousness) {
    PointTraitFinder finder = point_trait_finder_new(context);
    FittedCosts fitted = fitted_costs_new(FITTED_POINT_WEIGHTS, FITTED_POINT_WEIGHT_COUNT);
    array_each(point, context->points) {
        double correction =
            context_has(context, FEATURE_FITTED_POINTS) && point->relation == RELATION_NONE
                ? fitted_cost(&fitted, point_traits(&finder, point))
                : 0;
        *suspiciousness++ = exp(-point_cost_by_judgement(context, point) - correction);
    }
    fitted_costs_free(&fitted);
    point_trait_finder_free(&finder);
}

/* The points of each relation to a breaking change divide its share by their suspiciousness. */
void point_costs_of_statements(const SearchContext *context, Neighbours *points) {
    const Weights *weights = context->weights;
    const float share_of[RELATIONS] = {weights->unrelated_share, weights->near_share,
                                       weights->dependent_share, weights->changed_share};
    const Points *all = context->points;
    double *suspiciousness = memory_zeroed(all->count + 1, sizeof(double));
    weigh_points(context, suspiciousness);
    double sums[RELATIONS] = {0};
    double shares = 0;
    for (uint32_t i = 0; i < all->count; i++) {
        Relation relation = all->items[i].relation;
        shares += sums[relation] > 0 ? 0 : share_of[relation];
        sums[relation] += suspiciousness[i];
    }
    for (uint32_t i = 0; i < all->count; i++) {
        Relation relation = all->items[i].relation;
        double cost = log(sums[relation] / suspiciousness[i]) + log(shares / share_of[relation]);
        array_push(points, (Neighbour){(float)cost, all->items[i].statement});
    }
    neighbours_sort(points);
    free(suspiciousness);
}

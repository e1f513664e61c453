/* What the fitted costs know of a modification point: which tests run it, when the failing tests
 * do, how they are named, and what kind of code it is. */
#ifndef DEEPREPAIR_SEARCH_RANKING_POINT_TRAITS_H
#define DEEPREPAIR_SEARCH_RANKING_POINT_TRAITS_H

#include "search/context.h"
#include "search/ranking/traits.h"

typedef struct {
    const SearchContext *context;
    struct StatementRuns *runs; /* of each statement */
    Traits traits;
    Arena arena;
    Strings failing_classes; /* of the first few failing tests */
    Strings failing_methods;
} PointTraitFinder;

PointTraitFinder point_trait_finder_new(const SearchContext *context);
void point_trait_finder_free(PointTraitFinder *finder);

/* They last until the next call. */
const Traits *point_traits(PointTraitFinder *finder, const Point *point);

#endif

/* Comparisons that are built anew from two values in scope, of which the point uses at least one.
 */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_COMPARISONS_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_COMPARISONS_H

#include "search/operators/site.h"

/* Fills the site's `comparisons`, each way round. Their costs are normalized together. */
void comparisons_collect(Site *site);

#endif

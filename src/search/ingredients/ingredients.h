/* Gathering the ingredients of similar code that fit a site. */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_INGREDIENTS_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_INGREDIENTS_H

#include "search/ingredients/fit.h"
#include "search/operators/site.h"

/* Fills the site's ingredients from the first executables of `similar_methods`. The larger the
 * site's budget, the more executables are read. */
void ingredients_collect(Site *site, Fitter *fitter, Indices similar_methods);

#endif

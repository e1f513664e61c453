/* Conditions that are built anew for a site. Each kind has a file of its own. */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_CONDITIONS_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_CONDITIONS_H

#include "search/operators/site.h"

static const Code ZERO = {"0", BINDS_PRIMARY};

/* Fills the site's `crash_conditions` with tests for a null, a bad cast, a bad index or a zero
 * divisor. One costs less if a failing test saw its exception there. */
void crash_conditions_collect(Site *site);

/* Fills the site's `special_cases` with tests for what code is apt to forget, such as null, zero or
 * an empty list. They are for the variables that the point uses, in the statements inside it too,
 * and for the method's other locals. Their costs are normalized together. */
void special_cases_collect(Site *site);

/* Fills the site's `comparisons` of two values in scope, of which the point uses at least one, each
 * way round. Their costs are normalized together. */
void comparisons_collect(Site *site);

/* Normalizes the costs as site_choose does. */
void conditions_normalize(Site *site, Conditions *conditions, float none_cost);

/* Appends the test `left op right` for the order or equality of integers, or for identity. */
void conditions_add(Site *site, Conditions *conditions, Code left, const char *op, Code right,
                    float cost);

/* `x.length`, `x.length()` or `x.size()`. Its text is NULL if a value of the type has no size. */
Code size_of(Site *site, Code value, uint32_t type);

#endif

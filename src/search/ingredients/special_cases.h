/* Conditions that are built anew from the variables of a statement. Each tests for a case that code
 * is apt to forget, such as null, zero or an empty list. */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_SPECIAL_CASES_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_SPECIAL_CASES_H

#include "search/operators/site.h"

/* Fills the site's `special_cases` for the variables that the point uses, in the statements inside
 * it too, and for the method's other locals. Their costs are normalized together. */
void special_cases_collect(Site *site);

/* Normalizes the costs as choices_normalize does. */
void conditions_normalize(Conditions *conditions, float none_cost);

/* Appends the test `left op right` for the order or equality of integers, or for identity. */
void conditions_add(Site *site, Conditions *conditions, Code left, const char *op, Code right,
                    float cost);

/* `x.length`, `x.length()` or `x.size()`. Its text is NULL if a value of the type has no size. */
Code size_of(Site *site, Code value, uint32_t type);

#endif

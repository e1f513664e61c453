/* Tests for what could make a statement throw: a null, a bad cast, a bad index or a zero divisor.
 */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_CRASH_CONDITIONS_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_CRASH_CONDITIONS_H

#include "search/operators/site.h"

/* Fills the site's `crash_conditions`. One costs less if a failing test saw its exception there. */
void crash_conditions_collect(Site *site);

#endif

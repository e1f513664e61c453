/* The conditions that the code at a site has already tested. To test one of them again, either way,
 * would only switch code on or off for good, as in `x != null && x == null`. */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_KNOWN_CONDITIONS_H
#define DEEPREPAIR_SEARCH_OPERATORS_KNOWN_CONDITIONS_H

#include "search/operators/site.h"

/* Adds the value, and every condition inside it. */
void known_conditions_in(const Site *site, uint32_t value, Map *known);

/* Adds what the `if` statements around the point decide, unless it may have changed since. */
void known_conditions_around(const Site *site, Map *known);

/* Whether the condition or its opposite is among them. */
bool known_conditions_have(const Map *known, Code condition);

#endif

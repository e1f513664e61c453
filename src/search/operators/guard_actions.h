/* What a guard may do when its condition holds. The actions come from the method's return type,
 * from the exceptions that the failing tests expect, and from the guards of similar code. */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_GUARD_ACTIONS_H
#define DEEPREPAIR_SEARCH_OPERATORS_GUARD_ACTIONS_H

#include "search/operators/site.h"

typedef struct {
    const char *statement; /* NULL to wrap the point */
    uint32_t flow;
    const Ingredient *ingredient; /* may be NULL */
    float cost;
} GuardAction;

typedef Array(GuardAction) GuardActions;

/* Their costs are normalized together. They are in the site's arena. */
const GuardActions *guard_actions_find(Site *site);

/* If the statement is an exit directly inside an `if`, that `if`; else NONE. */
uint32_t guard_around(const Model *model, uint32_t exit);

#endif

/* The strategies that search the fix space, and their names. */
#ifndef DEEPREPAIR_SEARCH_STRATEGY_H
#define DEEPREPAIR_SEARCH_STRATEGY_H

#include <stdbool.h>

typedef enum {
    STRATEGY_JGENPROG,
    STRATEGY_ED,
    STRATEGY_TD,
    STRATEGY_RE,
    STRATEGY_EE,
    STRATEGY_TE,
    STRATEGY_AUTO,
    STRATEGIES
} Strategy;

/* Where ingredients come from: the suspicious classes, their packages, or everywhere. */
typedef enum { SCOPE_LOCAL, SCOPE_PACKAGE, SCOPE_GLOBAL, SCOPES } Scope;

typedef enum { ORDER_RANDOM, ORDER_EXECUTABLES, ORDER_TYPES } Ordering;

/* What a variable that is out of scope may become. */
typedef enum { RENAME_NOTHING, RENAME_IN_CLUSTER, RENAME_FREELY } RenamingPolicy;

extern const char *const STRATEGY_NAMES[STRATEGIES];
extern const char *const SCOPE_NAMES[SCOPES];

Ordering strategy_ordering(Strategy strategy);
RenamingPolicy strategy_renaming(Strategy strategy);
bool strategy_needs_learning(Strategy strategy);

#endif

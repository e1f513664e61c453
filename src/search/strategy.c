#include "search/strategy.h"

#include "search/context.h"

const char *const STRATEGY_NAMES[STRATEGIES] = {"jgenprog", "ED", "TD", "RE", "EE", "TE", "auto"};
const char *const SCOPE_NAMES[SCOPES] = {"local", "package", "global"};

const char *const FEATURE_NAMES[FEATURES] = {
    "statements", "expressions", "substitutions", "guards",      "tweaks", "removals",
    "history",    "several",     "clues",         "autoencoder", "tfidf",  "naturalness",
    "behaviour",  "fitted",      "feedback",      "context",     "places"};

Ordering strategy_ordering(Strategy strategy) {
    if (strategy == STRATEGY_JGENPROG || strategy == STRATEGY_RE) {
        return ORDER_RANDOM;
    }
    return strategy == STRATEGY_TD || strategy == STRATEGY_TE ? ORDER_TYPES : ORDER_EXECUTABLES;
}

RenamingPolicy strategy_renaming(Strategy strategy) {
    return strategy <= STRATEGY_TD ? RENAME_NOTHING : RENAME_IN_CLUSTER;
}

bool strategy_needs_learning(Strategy strategy) {
    return strategy != STRATEGY_JGENPROG;
}

/* The inputs of a search. The context owns none of them. */
#ifndef DEEPREPAIR_SEARCH_CONTEXT_H
#define DEEPREPAIR_SEARCH_CONTEXT_H

#include "learn/learn.h"
#include "localize/points.h"
#include "model/edit.h"
#include "search/ranking/weights.h"
#include "search/strategy.h"

/* The parts of auto that can be switched off. The families of edits come first. */
typedef enum {
    FEATURE_MULTI_EDIT = FAMILIES,
    FEATURE_CLUES,
    FEATURE_AUTOENCODER,
    FEATURE_TFIDF,
    FEATURE_NATURALNESS,
    FEATURE_BEHAVIOUR,
    FEATURE_FITTED_COSTS,
    FEATURE_FEEDBACK,
    FEATURE_CONTEXT,
    FEATURE_FITTED_POINTS,
    FEATURES
} Feature;

extern const char *const FEATURE_NAMES[FEATURES];

typedef struct {
    Strategy strategy;
    Scope scope; /* SCOPES if not chosen: auto then widens it, and the others take the package */
    uint64_t seed;
    uint32_t without; /* a bit for each Family or Feature that is switched off */
    bool removes;     /* a strategy of the paper also removes statements, as GenProg does */
} SearchSettings;

typedef struct {
    const Model *model;
    const Learned *learned; /* may be NULL for a strategy that needs no learning */
    const Points *points;
    const Clues *clues;
    SearchSettings settings;
    const Weights *weights; /* usually &DEFAULT_WEIGHTS */
} SearchContext;

/* Whether a Family or a Feature is switched on. */
static inline bool context_has(const SearchContext *context, uint32_t feature) {
    return !(context->settings.without >> feature & 1);
}

#endif

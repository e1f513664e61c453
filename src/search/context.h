/* All that a search is told. It borrows everything. */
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
    FEATURES
} Feature;

extern const char *const FEATURE_NAMES[FEATURES];

typedef struct {
    Strategy strategy;
    Scope scope; /* SCOPES leaves it open: auto then widens it, and the others take the package */
    uint64_t seed;
    uint32_t without; /* a bit for each Part */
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

static inline bool context_has(const SearchContext *context, uint32_t part) {
    return !(context->settings.without >> part & 1);
}

#endif

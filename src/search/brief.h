/* All that a search is told. It borrows everything. */
#ifndef DEEPREPAIR_SEARCH_BRIEF_H
#define DEEPREPAIR_SEARCH_BRIEF_H

#include "learn/learn.h"
#include "localize/points.h"
#include "model/edit.h"
#include "search/strategy.h"

/* The parts of auto that can be switched off. The families of edits come first. */
typedef enum {
    PART_SEVERAL = FAMILIES,
    PART_CLUES,
    PART_AUTOENCODER,
    PART_TFIDF,
    PART_NATURALNESS,
    PART_BEHAVIOUR,
    PARTS
} Part;

extern const char *const PART_NAMES[PARTS];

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
} Brief;

static inline bool brief_has(const Brief *brief, uint32_t part) {
    return !(brief->settings.without >> part & 1);
}

#endif

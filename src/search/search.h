/* A strategy's stream of candidates. It depends on the settings alone, never on verdicts. */
#ifndef DEEPREPAIR_SEARCH_SEARCH_H
#define DEEPREPAIR_SEARCH_SEARCH_H

#include "learn/learn.h"
#include "localize/points.h"
#include "model/edit.h"
#include "search/strategy.h"

typedef struct {
    Strategy strategy;
    Scope scope; /* SCOPES leaves it open: auto then widens it, and the others take the package */
    uint64_t seed;
} SearchSettings;

typedef struct {
    Edit edit;
    uint64_t identity; /* see edit_identity */
    uint64_t attempt;  /* the one that gave it, counted from 1 */
} Candidate;

typedef struct Search Search;

/* `learned` may be NULL for a strategy that needs no learning. */
Search *search_new(const Model *model, const Learned *learned, const Points *points,
                   const SearchSettings *settings);
void search_free(Search *search);

/* Makes attempts until one gives a fitting candidate that is new, whose parts go in the arena.
 * False if the space is used up, or `most_attempts` have been made in all. */
bool search_next(Search *search, uint64_t most_attempts, Arena *arena, Candidate *candidate);

uint64_t search_attempts(const Search *search);
bool search_is_used_up(const Search *search);

/* A copy of the candidate with its parts in the arena. */
Candidate candidate_copy(const Candidate *candidate, Arena *arena);

#endif

/* A strategy's stream of candidates. It depends on the brief alone; only follow-ups depend on
 * verdicts. */
#ifndef DEEPREPAIR_SEARCH_SEARCH_H
#define DEEPREPAIR_SEARCH_SEARCH_H

#include "search/brief.h"
#include "search/candidate.h"

typedef struct Search Search;

Search *search_new(const Brief *brief);
void search_free(Search *search);

/* Makes attempts until one gives a fitting candidate that is new, whose parts go in the arena.
 * False if the space is used up, or `most_attempts` have been made in all. Costs never fall. */
bool search_next(Search *search, uint64_t most_attempts, Arena *arena, Candidate *candidate);

/* Whether it has use for search_hear. */
bool search_follows_up(const Search *search);

/* Tells it that a candidate repaired the targets, or else what it gained. */
void search_hear(Search *search, const Candidate *candidate, bool repairs, Gain gain);

/* Appends the new candidates that follow from what it has heard. They live as long as the search,
 * and count as part of the attempt that led to them. */
void search_follow_up(Search *search, Candidates *candidates);

uint64_t search_attempts(const Search *search);
bool search_is_used_up(const Search *search);

#endif

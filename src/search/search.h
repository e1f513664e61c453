/* A strategy's stream of candidates. The stream depends only on the SearchContext. Follow-ups, the
 * multi-edit candidates that are made of earlier ones, also depend on the results of validation. */
#ifndef DEEPREPAIR_SEARCH_SEARCH_H
#define DEEPREPAIR_SEARCH_SEARCH_H

#include "search/candidate.h"
#include "search/context.h"

typedef struct Search Search;

Search *search_new(const SearchContext *context);
void search_free(Search *search);

/* Makes attempts until one gives a fitting candidate that is new, which is copied to the arena.
 * False if the space is used up, or `most_attempts` have been made in all. Costs never fall. */
bool search_next(Search *search, uint64_t most_attempts, Arena *arena, Candidate *candidate);

/* Whether the search makes follow-ups, and so needs search_take_result. */
bool search_follows_up(const Search *search);

/* Reports that a candidate repaired all failing tests, or else which of them it fixed. */
void search_take_result(Search *search, const Candidate *candidate, bool repairs, FixedTests fixed);

/* Follow-ups of several edits that cost more than this wait until the limit is raised. */
void search_limit_follow_ups(Search *search, float cost);

/* Appends the next new candidates that follow from the results so far. They live as long as the
 * search, and count as part of the attempt that led to them. */
void search_follow_up(Search *search, Candidates *candidates);

uint64_t search_attempts(const Search *search);
bool search_is_used_up(const Search *search);

#endif

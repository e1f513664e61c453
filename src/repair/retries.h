/* Candidates that ran out of their budget, and get a second try with an extended one. A test that
 * fails early may need far more than its budget to pass. auto retries its likeliest few at once, or
 * any later patch would outrank them. The others are retried at the end, if nothing was found. */
#ifndef DEEPREPAIR_REPAIR_RETRIES_H
#define DEEPREPAIR_REPAIR_RETRIES_H

#include "search/candidate.h"

enum { MOST_RETRIES = 200, FIRST_RETRIES = 8, ATTEMPTS_PER_RETRY = 1000 };

/* A zeroed one is empty. */
typedef struct {
    Candidates hung;
    uint32_t taken; /* of those */
    Arena arena;
} Retries;

/* Copies the candidate, unless MOST_RETRIES were added before it. */
void retries_add(Retries *retries, const Candidate *candidate);

bool retries_are_pending(const Retries *retries);

/* These two return the candidates, in the order of adding, that are due after so many attempts, or
 * all that are left. Each is given once. The caller frees the list. */
Candidates retries_take_due(Retries *retries, uint64_t attempts);
Candidates retries_take_all(Retries *retries);

void retries_free(Retries *retries);

#endif

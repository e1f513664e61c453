/* Candidates that ran out of their budget, and get more tries with larger ones. A test that fails
 * early may need far more than its budget to pass, but most such candidates are endless, and each
 * try costs its whole budget. So the tries are rationed by the attempts, never by the clock. */
#ifndef DEEPREPAIR_REPAIR_RETRIES_H
#define DEEPREPAIR_REPAIR_RETRIES_H

#include "base/map.h"
#include "validate/verdict.h"

enum { RATIONS = 3 };

typedef struct {
    Candidate candidate;
    bool is_promising; /* the failing tests got further with it before one hung */
    bool is_waiting;
    Budget exceeded;
} HungCandidate;

/* A zeroed one is empty. */
typedef struct {
    bool has_endless_tests; /* then a full budget is the tests' whole time-out */
    Array(HungCandidate) hung;
    Map by_identity;
    uint32_t taken[RATIONS];
    Arena arena;
} Retries;

/* Takes a result of VERDICT_HANGS, also that of a retry. Copies the candidate. */
void retries_add(Retries *retries, const Candidate *candidate, ValidationResult result,
                 Budget exceeded);

bool retries_are_pending(const Retries *retries);

/* These two return candidates in the order of adding. Each is given again only after it is added
 * again. The caller frees the list. The first gives those that are due for a budget after so many
 * attempts; the second gives at most so many of all that have exceeded less than the budget. */
Candidates retries_take_due(Retries *retries, Budget budget, uint64_t attempts);
Candidates retries_take_rest(Retries *retries, Budget budget, uint32_t most);

void retries_free(Retries *retries);

#endif

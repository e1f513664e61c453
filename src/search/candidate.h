/* A patch that waits for a verdict. */
#ifndef DEEPREPAIR_SEARCH_CANDIDATE_H
#define DEEPREPAIR_SEARCH_CANDIDATE_H

#include "model/edit.h"

typedef struct {
    Patch patch;
    uint64_t identity; /* see patch_identity */
    uint64_t attempt;  /* the one that gave it, counted from 1 */
    bool is_combined;  /* of other candidates, as opposed to one idea that takes several edits */
    float cost;        /* for auto: about -ln of the chance that it is the fix */
    uint64_t effort;   /* the attempts since the candidate before it; 0 for a follow-up */
} Candidate;

typedef Array(Candidate) Candidates;

/* With its parts in the arena. */
Candidate candidate_copy(const Candidate *candidate, Arena *arena);

/* What a candidate does for the failing tests: a bit for each of them that passes, or for each
 * group if there are many, and these. */
typedef uint32_t FixedTests;

enum {
    FIXED_GROUPS = 29,
    FIXED_TEST_BITS = (1 << FIXED_GROUPS) - 1,
    FAILS_LATER = 1 << 29, /* a failing test fails at a later line than it did */
};

FixedTests fixed_test_bit(uint32_t position, uint32_t failing_tests);

#endif

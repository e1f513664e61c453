/* A patch that waits for a verdict. */
#ifndef DEEPREPAIR_SEARCH_CANDIDATE_H
#define DEEPREPAIR_SEARCH_CANDIDATE_H

#include "model/edit.h"

typedef struct {
    Patch patch;
    uint64_t identity; /* see patch_identity */
    uint64_t attempt;  /* the number of the attempt that gave it, counted from 1 */
    bool is_combined;  /* made of other candidates, not offered whole by one operator */
    float cost;        /* for auto: about -ln of the probability that it is the fix */
    uint64_t effort;   /* the attempts since the candidate before it; 0 for a follow-up */
} Candidate;

typedef Array(Candidate) Candidates;

/* A deep copy, whose edits and texts are in the arena. */
Candidate candidate_copy(const Candidate *candidate, Arena *arena);

/* Which failing tests pass with a candidate: a bit for each test, or for each group of tests if
 * there are more than FIXED_GROUPS. FAILS_LATER is one more bit. */
typedef uint32_t FixedTests;

enum {
    FIXED_GROUPS = 29,
    FIXED_TEST_BITS = (1 << FIXED_GROUPS) - 1,
    FAILS_LATER = 1 << 29, /* a failing test fails at a later line than it did */
    BREAKS_OTHERS =
        1 << 30, /* only for search_take_result: it fixed some, and broke another test */
};

/* The bit of the failing test at this position, of `failing_tests` in all. */
FixedTests fixed_test_bit(uint32_t position, uint32_t failing_tests);

/* For qsort: the cheaper first, and then by identity. */
int candidates_compare(const void *left, const void *right);

#endif

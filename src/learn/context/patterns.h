/* How often each name stands in each pattern of neighbours: after these two terms, between those,
 * as the second argument of that method, and so on. */
#ifndef DEEPREPAIR_LEARN_CONTEXT_PATTERNS_H
#define DEEPREPAIR_LEARN_CONTEXT_PATTERNS_H

#include "learn/context/token_index.h"

enum { PATTERNS = 12 };

typedef struct {
    uint64_t hashes[PATTERNS];
    Symbol callee;     /* the term before the innermost open bracket of the statement, or NONE */
    uint64_t argument; /* a hash of the callee and the number of commas since its bracket */
} Patterns;

/* Those around a run of tokens, which may be empty. They do not depend on the run's own terms. */
Patterns patterns_around(const TokenIndex *index, Range tokens);

/* A hash table without keys, so a count is now and then too high. Counts stop at 255. */
typedef struct {
    uint8_t *counts;
    size_t mask;
} PatternCounts;

PatternCounts pattern_counts_build(const TokenIndex *index);
void pattern_counts_free(PatternCounts *counts);

uint32_t pattern_count(const PatternCounts *counts, uint64_t pattern, const IndexedTerm *name);

#endif

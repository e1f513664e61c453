/* Candidates that edit several places. They follow from what single edits did for the targets. */
#ifndef DEEPREPAIR_SEARCH_SEVERAL_H
#define DEEPREPAIR_SEARCH_SEVERAL_H

#include "search/candidate.h"

typedef struct {
    Candidate candidate;
    Gain gain;
} Partial;

/* A zeroed one with a model is ready. */
typedef struct {
    const Model *model;
    Array(Partial) partials;
    Candidates proposed; /* for the caller to take */
    uint32_t repeats;
    Arena arena;
} Several;

/* For a candidate that helped the targets but did not repair them: proposes the same edit at the
 * sibling places too. */
void several_repeat(Several *several, const Candidate *candidate);

/* For the same: proposes its union with earlier ones that repair other targets. */
void several_unite(Several *several, const Candidate *candidate, Gain gain);

/* For one that repaired them: if it was combined here, proposes it without each of its edits in
 * turn. */
void several_shrink(Several *several, const Candidate *candidate);

void several_free(Several *several);

#endif

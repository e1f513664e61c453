/* Candidates that edit several places. They follow from what single edits did for the failing
 * tests. */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_MULTI_EDIT_H
#define DEEPREPAIR_SEARCH_OPERATORS_MULTI_EDIT_H

#include "search/candidate.h"
#include "search/ranking/weights.h"

typedef struct {
    Candidate candidate;
    FixedTests fixed;
} Partial;

/* Set `model` and `weights`, and zero the rest. */
typedef struct {
    const Model *model;
    const Weights *weights;
    Array(Partial) partials;
    Candidates proposed; /* for the caller to take */
    uint32_t repeats;
    Arena arena;
} MultiEdit;

/* For a candidate that helped the failing tests but did not repair them: proposes the same edit at
 * the sibling places too. */
void multi_edit_repeat(MultiEdit *multi_edit, const Candidate *candidate);

/* For the same: proposes its union with earlier ones that repair other failing tests. */
void multi_edit_unite(MultiEdit *multi_edit, const Candidate *candidate, FixedTests fixed);

/* For one that repaired them: if it was combined here, proposes it without each of its edits in
 * turn. */
void multi_edit_shrink(MultiEdit *multi_edit, const Candidate *candidate);

void multi_edit_free(MultiEdit *multi_edit);

#endif

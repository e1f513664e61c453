/* Candidates that edit several places. They follow from what single edits did for the failing
 * tests. */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_MULTI_EDIT_H
#define DEEPREPAIR_SEARCH_OPERATORS_MULTI_EDIT_H

#include "search/candidate.h"
#include "search/ranking/weights.h"

/* A candidate that fixes some of the failing tests. */
typedef struct {
    Candidate candidate;
    FixedTests fixed;
} PartialFix;

/* Set `model` and `weights`, and zero the rest. */
typedef struct {
    const Model *model;
    const Weights *weights;
    Array(PartialFix) partial_fixes;
    Candidates proposed; /* for the caller to take */
    uint32_t repeats;    /* how many edits have been repeated */
    uint32_t breaking_repeats;
    uint32_t unhelpful_repeats;
    Arena arena;
} MultiEdit;

/* For a candidate that helped the failing tests but did not repair them: proposes the same edit at
 * every other place in its file that has the same text. */
void multi_edit_repeat(MultiEdit *multi_edit, const Candidate *candidate);

/* The same for one that helped but broke another test, which may compare the copies' results. */
void multi_edit_repeat_breaking(MultiEdit *multi_edit, const Candidate *candidate);

/* For a candidate that did not help: the same within its method, where no copy may help alone. */
void multi_edit_repeat_in_method(MultiEdit *multi_edit, const Candidate *candidate);

/* For a candidate that helped: proposes it together with each earlier one that fixes other tests.
 */
void multi_edit_combine(MultiEdit *multi_edit, const Candidate *candidate, FixedTests fixed);

/* For a combined candidate that repaired all failing tests: proposes it without each of its edits
 * in turn. Does nothing for other candidates. */
void multi_edit_shrink(MultiEdit *multi_edit, const Candidate *candidate);

void multi_edit_free(MultiEdit *multi_edit);

#endif

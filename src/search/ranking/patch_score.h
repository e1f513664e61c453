/* How good an adequate patch looks, and why. */
#ifndef DEEPREPAIR_SEARCH_RANKING_PATCH_SCORE_H
#define DEEPREPAIR_SEARCH_RANKING_PATCH_SCORE_H

#include "search/candidate.h"
#include "search/context.h"
#include "search/ranking/revert_measure.h"

/* How a patch changes what the tests run in the methods that it edits. */
typedef struct {
    uint32_t observed;        /* the passing tests that were compared */
    uint32_t changed;         /* those of them that run other statements than they did */
    uint32_t dead;            /* statements that tests ran, and now none does */
    bool switches_off_change; /* one of those is a statement of a breaking change */
    bool avoids_change;       /* the failing tests no longer run one of that change's statements */
} Behaviour;

typedef struct {
    float score; /* the candidate's cost plus penalties; lower is better */
    Behaviour behaviour;
    bool follows_change; /* it was weighed against a breaking change */
    bool avoids_change;  /* as Behaviour says, and not for an exception that was thrown */
    RevertKind revert;
    uint32_t tokens;          /* added and removed */
    bool removes;             /* all its edits are removals */
    bool copies_test;         /* it brings in a constant of a failing test */
    uint64_t equivalence_key; /* equal for patches that differ only in form */
    uint32_t equivalents;     /* how many such patches were merged into it */
} PatchScore;

PatchScore patch_score_of(const SearchContext *context, const Candidate *candidate,
                          Behaviour behaviour);

/* Where a revert passes, no test asks for the code that it takes back, and any condition that
 * avoids that code will do. So a guessed one counts against a patch. `revert_score` is that
 * revert's. */
void patch_score_yield_to_revert(const Weights *weights, const Candidate *candidate,
                                 float revert_score, PatchScore *score);

/* Of one patch that is made of two, each for other tests. It is as good as the worse. */
PatchScore patch_score_join(const PatchScore *a, const PatchScore *b);

/* Appends a sentence for each thing that speaks for or against it. */
void patch_score_explain(const SearchContext *context, const Candidate *candidate,
                         const PatchScore *score, Arena *arena, Strings *reasons);

/* Why it looks fitted to the tests rather than right, or NULL. */
const char *patch_score_doubt(const SearchContext *context, const PatchScore *score);

#endif

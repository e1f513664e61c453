/* An adequate patch's cost, with penalties for the marks of a patch that is fitted to the tests. It
 * decides which patches are examined, and is the first signal of their confidence. */
#ifndef DEEPREPAIR_EVIDENCE_PATCH_SCORE_H
#define DEEPREPAIR_EVIDENCE_PATCH_SCORE_H

#include "evidence/evidence.h"
#include "search/candidate.h"
#include "search/context.h"
#include "search/ranking/revert_measure.h"

/* A larger change was probably meant, and needs a repair and not a revert. */
enum { MOST_SLIP_TOKENS = 24 };

typedef struct {
    float score;              /* the candidate's cost plus penalties; lower is better */
    bool has_evidence;        /* that of an examination is counted in */
    bool switches_off;        /* the tests no longer run some of the code */
    bool follows_change;      /* it was weighed against a breaking change */
    bool avoids_change;       /* as the evidence says, and not for an exception that was thrown */
    bool does_harm;           /* that is counted in too */
    RevertKind revert;        /* also if it only behaves as the old code */
    bool restores_text;       /* of that code */
    uint32_t tokens;          /* added and removed */
    uint32_t new_words;       /* of those, neither brackets nor moved ones */
    bool only_takes_out;      /* none of those is added */
    bool removes;             /* all its edits are removals */
    bool copies_test;         /* it brings in a constant of a failing test */
    bool is_elsewhere;        /* a given diff that edits no likely place of the fault */
    uint64_t equivalence_key; /* equal for patches that differ only in form */
    uint32_t equivalents;     /* how many such patches were merged into it */
} PatchScore;

/* By its text alone. */
PatchScore patch_score_of(const SearchContext *context, const Candidate *candidate);

/* The same for a change that the program has, by the patch that undoes it. It has no score. */
PatchScore patch_score_of_undone(const SearchContext *context, Patch undoing);

/* Only the first evidence of a patch counts. */
void patch_score_add_evidence(const Weights *weights, Patch patch, const Evidence *evidence,
                              PatchScore *score);

/* Any number of harms count as one. */
void patch_score_add_harm(const Weights *weights, const Evidence *evidence, PatchScore *score);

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

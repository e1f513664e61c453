/* The numbers from which the confidence in a patch is estimated. */
#ifndef DEEPREPAIR_EVIDENCE_SIGNALS_H
#define DEEPREPAIR_EVIDENCE_SIGNALS_H

#include "evidence/evidence.h"
#include "search/ranking/patch_score.h"

typedef enum {
    SIGNAL_SCORE,
    SIGNAL_COST,
    SIGNAL_ATTEMPTS,
    SIGNAL_RIVALS,
    SIGNAL_PLACES,
    SIGNAL_UNLIKE_RIVALS,
    SIGNAL_SHARE,
    SIGNAL_ALIKE_SHARE,
    SIGNAL_GAP,
    SIGNAL_GUESSED_CONDITION,
    SIGNAL_THROWN_CONDITION,
    SIGNAL_TWEAK,
    SIGNAL_GUARD,
    SIGNAL_STATEMENT,
    SIGNAL_SUBSTITUTION,
    SIGNAL_SEVERAL,
    SIGNAL_DEAD_STATEMENTS,
    SIGNAL_REROUTED_TESTS,
    SIGNAL_CHANGED_CODE,
    SIGNAL_TOKENS,
    SIGNAL_REMOVES,
    SIGNAL_COPIES_TEST,
    SIGNAL_REVERT,
    SIGNAL_REGRESSION,
    SIGNAL_FAILING_STATEMENTS,
    SIGNAL_THROWN,
    SIGNAL_ON_TRACE,
    SIGNAL_CLUES,
    SIGNAL_FAILING_TESTS,
    SIGNAL_PASSING_TESTS,
    SIGNAL_CHANGED_PASSING,
    SIGNAL_REROUTED_PASSING,
    SIGNAL_CHANGED_NEAR_PASSING,
    SIGNAL_CHANGED_NEAR_FAILING,
    SIGNAL_STILL_CRASHING,
    SIGNAL_UNLIKE_OLD,
    SIGNAL_AVOIDED_LINES,
    SIGNAL_NEW_CRASH,
    SIGNAL_LOST_CHECK,
    SIGNAL_SIDE_EFFECT,
    SIGNAL_DEAD_LINES,
    SIGNAL_INPUTS,
    SIGNALS
} Signal;

/* As in report.json and in the table of labelled patches. */
extern const char *const SIGNAL_NAMES[SIGNALS];

typedef struct {
    float of[SIGNALS];
} Signals;

/* One of the adequate patches of a search. */
typedef struct {
    const Candidate *candidate;
    const PatchScore *score;
    const Evidence *evidence; /* NULL if it was not examined */
} Rival;

/* Of the rival at this position, which was examined. */
Signals signals_of(const SearchContext *context, const Rival *rivals, uint32_t count, uint32_t own);

#endif

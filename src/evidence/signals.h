/* The numbers from which the confidence in a patch is estimated. */
#ifndef DEEPREPAIR_EVIDENCE_SIGNALS_H
#define DEEPREPAIR_EVIDENCE_SIGNALS_H

#include "evidence/evidence.h"
#include "evidence/patch_score.h"
#include "learn/lexical/trigrams.h"

#define SIGNAL_TABLE(X)                                                                            \
    X(SCORE, "score")                                                                              \
    X(ATTEMPTS, "attempts")                                                                        \
    X(PLACES, "places")                                                                            \
    X(UNLIKE_RIVALS, "unlike_rivals")                                                              \
    X(SHARE, "share")                                                                              \
    X(GAP, "gap")                                                                                  \
    X(THROWN_CONDITION, "thrown_condition")                                                        \
    X(CHANGED_CODE, "changed_code")                                                                \
    X(REMOVES, "removes")                                                                          \
    X(FAILING_STATEMENTS, "failing_statements")                                                    \
    X(CLUES, "clues")                                                                              \
    X(CHANGES_PASSING, "changes_passing")                                                          \
    X(AVOIDED_LINES, "avoided_lines")                                                              \
    X(NEW_CRASH, "new_crash")                                                                      \
    X(SAME_CRASH, "same_crash")                                                                    \
    X(BROKEN_CONTRACT, "broken_contract")                                                          \
    X(NEITHER_REVISION, "neither_revision")                                                        \
    X(LOST_CHECK, "lost_check")                                                                    \
    X(SWITCHES_OFF, "switches_off")                                                                \
    X(INPUTS, "inputs")                                                                            \
    X(ANSWERS, "answers")                                                                          \
    X(REMOVED, "removed")                                                                          \
    X(LEAVES_UNUSED, "leaves_unused")                                                              \
    X(ADDS_THROW, "adds_throw")                                                                    \
    X(REMOVES_THROW, "removes_throw")                                                              \
    X(ADDS_CHECK, "adds_check")                                                                    \
    X(ADDS_CONDITION, "adds_condition")                                                            \
    X(NATURALNESS, "naturalness")

typedef enum {
#define SIGNAL_CONSTANT(constant, name) SIGNAL_##constant,
    SIGNAL_TABLE(SIGNAL_CONSTANT)
#undef SIGNAL_CONSTANT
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

/* Of the rival at this position, which was examined. The trigrams are the whole program's. */
Signals signals_of(const SearchContext *context, const Trigrams *trigrams, const Rival *rivals,
                   uint32_t count, uint32_t own);

#endif

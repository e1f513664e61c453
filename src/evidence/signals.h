/* The numbers from which the confidence in a patch is estimated. */
#ifndef DEEPREPAIR_EVIDENCE_SIGNALS_H
#define DEEPREPAIR_EVIDENCE_SIGNALS_H

#include "evidence/evidence.h"
#include "learn/lexical/trigrams.h"
#include "search/ranking/patch_score.h"

#define SIGNAL_TABLE(X)                                                                            \
    X(SCORE, "score")                                                                              \
    X(COST, "cost")                                                                                \
    X(ATTEMPTS, "attempts")                                                                        \
    X(RIVALS, "rivals")                                                                            \
    X(PLACES, "places")                                                                            \
    X(UNLIKE_RIVALS, "unlike_rivals")                                                              \
    X(SHARE, "share")                                                                              \
    X(ALIKE_SHARE, "alike_share")                                                                  \
    X(GAP, "gap")                                                                                  \
    X(GUESSED_CONDITION, "guessed_condition")                                                      \
    X(THROWN_CONDITION, "thrown_condition")                                                        \
    X(TWEAK, "tweak")                                                                              \
    X(GUARD, "guard")                                                                              \
    X(STATEMENT, "statement")                                                                      \
    X(SUBSTITUTION, "substitution")                                                                \
    X(SEVERAL, "several")                                                                          \
    X(DEAD_STATEMENTS, "dead_statements")                                                          \
    X(REROUTED_TESTS, "rerouted_tests")                                                            \
    X(CHANGED_CODE, "changed_code")                                                                \
    X(TOKENS, "tokens")                                                                            \
    X(REMOVES, "removes")                                                                          \
    X(COPIES_TEST, "copies_test")                                                                  \
    X(REVERT, "revert")                                                                            \
    X(REGRESSION, "regression")                                                                    \
    X(FAILING_STATEMENTS, "failing_statements")                                                    \
    X(THROWN, "thrown")                                                                            \
    X(ON_TRACE, "on_trace")                                                                        \
    X(CLUES, "clues")                                                                              \
    X(FAILING_TESTS, "failing_tests")                                                              \
    X(PASSING_TESTS, "passing_tests")                                                              \
    X(CHANGED_PASSING, "changed_passing")                                                          \
    X(REROUTED_PASSING, "rerouted_passing")                                                        \
    X(CHANGED_NEAR_PASSING, "changed_near_passing")                                                \
    X(CHANGED_NEAR_FAILING, "changed_near_failing")                                                \
    X(STILL_CRASHING, "still_crashing")                                                            \
    X(UNLIKE_OLD, "unlike_old")                                                                    \
    X(AVOIDED_LINES, "avoided_lines")                                                              \
    X(NEW_CRASH, "new_crash")                                                                      \
    X(LOST_CHECK, "lost_check")                                                                    \
    X(SIDE_EFFECT, "side_effect")                                                                  \
    X(DEAD_LINES, "dead_lines")                                                                    \
    X(INPUTS, "inputs")                                                                            \
    X(REMOVED, "removed")                                                                          \
    X(FOREIGN_NAMES, "foreign_names")                                                              \
    X(LOST_NAMES, "lost_names")                                                                    \
    X(LEAVES_UNUSED, "leaves_unused")                                                              \
    X(ADDS_THROW, "adds_throw")                                                                    \
    X(REMOVES_THROW, "removes_throw")                                                              \
    X(ADDS_CHECK, "adds_check")                                                                    \
    X(ADDS_CONDITION, "adds_condition")                                                            \
    X(NATURALNESS, "naturalness")                                                                  \
    X(REPAIRED_ASSERTIONS, "repaired_assertions")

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

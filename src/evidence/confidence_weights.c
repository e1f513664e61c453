/* Written by scripts/fit-confidence. */
#include "evidence/confidence.h"

const ConfidenceModel SEARCH_CONFIDENCE = {
    .bias = -1.584F,
    .weights[SIGNAL_REMOVES] = -0.082F,
    .weights[SIGNAL_REROUTED_PASSING] = -0.006F,
    .weights[SIGNAL_CHANGED_NEAR_PASSING] = -0.231F,
    .weights[SIGNAL_NEW_CRASH] = -0.003F,
    .weights[SIGNAL_DEAD_LINES] = -0.014F,
    .weights[SIGNAL_PASSING_TESTS] = 0.001F,
    .weights[SIGNAL_INPUTS] = 0.076F,
    .weights[SIGNAL_SCORE] = -0.055F,
    .weights[SIGNAL_COST] = -0.010F,
    .weights[SIGNAL_ATTEMPTS] = -0.044F,
    .weights[SIGNAL_RIVALS] = -0.046F,
    .weights[SIGNAL_PLACES] = -0.039F,
    .weights[SIGNAL_UNLIKE_RIVALS] = -0.101F,
    .weights[SIGNAL_GUESSED_CONDITION] = -0.329F,
    .weights[SIGNAL_SUBSTITUTION] = -0.484F,
    .weights[SIGNAL_REVERT] = -0.200F,
    .weights[SIGNAL_SHARE] = 0.067F,
    .weights[SIGNAL_ALIKE_SHARE] = 0.136F,
    .weights[SIGNAL_GAP] = 0.090F,
    .weights[SIGNAL_THROWN_CONDITION] = 1.172F,
    .weights[SIGNAL_CHANGED_CODE] = 0.117F,
    .weights[SIGNAL_THROWN] = 0.138F,
    .weights[SIGNAL_CLUES] = 0.061F,
};

const ConfidenceModel CHECK_CONFIDENCE = {
    .bias = -1.694F,
    .weights[SIGNAL_REMOVES] = -0.283F,
    .weights[SIGNAL_FAILING_STATEMENTS] = -0.020F,
    .weights[SIGNAL_REROUTED_PASSING] = -0.377F,
    .weights[SIGNAL_CHANGED_NEAR_PASSING] = -0.577F,
    .weights[SIGNAL_NEW_CRASH] = -0.130F,
    .weights[SIGNAL_LOST_CHECK] = -0.103F,
    .weights[SIGNAL_DEAD_LINES] = -0.083F,
    .weights[SIGNAL_PASSING_TESTS] = 0.001F,
    .weights[SIGNAL_INPUTS] = 0.080F,
};

/* Written by scripts/fit-confidence. */
#include "evidence/confidence.h"

const ConfidenceModel SEARCH_CONFIDENCE = {
    .bias = -0.682F,
    .weights[SIGNAL_REMOVES] = -0.109F,
    .weights[SIGNAL_FAILING_STATEMENTS] = -0.265F,
    .weights[SIGNAL_REROUTED_PASSING] = -0.471F,
    .weights[SIGNAL_LOST_CHECK] = -0.470F,
    .weights[SIGNAL_FAILING_TESTS] = 0.152F,
    .weights[SIGNAL_PASSING_TESTS] = 0.012F,
    .weights[SIGNAL_CHANGED_NEAR_FAILING] = 0.067F,
    .weights[SIGNAL_INPUTS] = 0.164F,
    .weights[SIGNAL_ATTEMPTS] = -0.063F,
    .weights[SIGNAL_RIVALS] = -0.028F,
    .weights[SIGNAL_PLACES] = -0.079F,
    .weights[SIGNAL_UNLIKE_RIVALS] = -0.069F,
    .weights[SIGNAL_GUESSED_CONDITION] = -0.090F,
    .weights[SIGNAL_SUBSTITUTION] = -0.923F,
    .weights[SIGNAL_REROUTED_TESTS] = -0.393F,
    .weights[SIGNAL_REVERT] = -0.622F,
    .weights[SIGNAL_SHARE] = 0.071F,
    .weights[SIGNAL_GAP] = 0.103F,
    .weights[SIGNAL_THROWN_CONDITION] = 0.983F,
    .weights[SIGNAL_CHANGED_CODE] = 0.064F,
    .weights[SIGNAL_CLUES] = 0.189F,
};

const ConfidenceModel CHECK_CONFIDENCE = {
    .bias = -0.671F,
    .weights[SIGNAL_REMOVES] = -0.186F,
    .weights[SIGNAL_FAILING_STATEMENTS] = -0.259F,
    .weights[SIGNAL_REROUTED_PASSING] = -1.017F,
    .weights[SIGNAL_LOST_CHECK] = -0.696F,
    .weights[SIGNAL_FAILING_TESTS] = 0.112F,
    .weights[SIGNAL_PASSING_TESTS] = 0.005F,
    .weights[SIGNAL_INPUTS] = 0.178F,
};

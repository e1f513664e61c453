/* Written by scripts/fit-confidence. */
#include "evidence/confidence.h"

const ConfidenceModel SEARCH_CONFIDENCE = {
    .bias = -0.490F,
    .weights[SIGNAL_REMOVES] = -0.093F,
    .weights[SIGNAL_FAILING_STATEMENTS] = -0.264F,
    .weights[SIGNAL_REROUTED_PASSING] = -0.595F,
    .weights[SIGNAL_AVOIDED_LINES] = -0.186F,
    .weights[SIGNAL_LOST_CHECK] = -0.762F,
    .weights[SIGNAL_FAILING_TESTS] = 0.180F,
    .weights[SIGNAL_CHANGED_NEAR_FAILING] = 0.033F,
    .weights[SIGNAL_INPUTS] = 0.155F,
    .weights[SIGNAL_SCORE] = -0.017F,
    .weights[SIGNAL_COST] = -0.023F,
    .weights[SIGNAL_ATTEMPTS] = -0.087F,
    .weights[SIGNAL_RIVALS] = -0.002F,
    .weights[SIGNAL_PLACES] = -0.144F,
    .weights[SIGNAL_UNLIKE_RIVALS] = -0.121F,
    .weights[SIGNAL_SUBSTITUTION] = -0.832F,
    .weights[SIGNAL_REROUTED_TESTS] = -0.272F,
    .weights[SIGNAL_REVERT] = -0.637F,
    .weights[SIGNAL_SHARE] = 0.104F,
    .weights[SIGNAL_GAP] = 0.128F,
    .weights[SIGNAL_THROWN_CONDITION] = 0.591F,
    .weights[SIGNAL_CHANGED_CODE] = 0.308F,
    .weights[SIGNAL_CLUES] = 0.221F,
};

const ConfidenceModel CHECK_CONFIDENCE = {
    .bias = -0.445F,
    .weights[SIGNAL_REMOVES] = -0.137F,
    .weights[SIGNAL_FAILING_STATEMENTS] = -0.324F,
    .weights[SIGNAL_REROUTED_PASSING] = -1.056F,
    .weights[SIGNAL_AVOIDED_LINES] = -0.217F,
    .weights[SIGNAL_LOST_CHECK] = -0.876F,
    .weights[SIGNAL_FAILING_TESTS] = 0.289F,
    .weights[SIGNAL_INPUTS] = 0.155F,
};

/* Written by scripts/fit-confidence. */
#include "evidence/confidence.h"

const ConfidenceModel SEARCH_CONFIDENCE = {
    .bias = -1.015F,
    .weights[SIGNAL_REMOVES] = -0.135F,
    .weights[SIGNAL_FAILING_STATEMENTS] = -0.261F,
    .weights[SIGNAL_REROUTED_PASSING] = -0.629F,
    .weights[SIGNAL_CHANGED_NEAR_PASSING] = -0.158F,
    .weights[SIGNAL_AVOIDED_LINES] = -0.181F,
    .weights[SIGNAL_NEW_CRASH] = -0.239F,
    .weights[SIGNAL_LOST_CHECK] = -0.680F,
    .weights[SIGNAL_SIDE_EFFECT] = -0.132F,
    .weights[SIGNAL_DEAD_LINES] = -0.130F,
    .weights[SIGNAL_FAILING_TESTS] = 0.087F,
    .weights[SIGNAL_INPUTS] = 0.185F,
    .weights[SIGNAL_SCORE] = -0.006F,
    .weights[SIGNAL_COST] = -0.009F,
    .weights[SIGNAL_ATTEMPTS] = -0.079F,
    .weights[SIGNAL_PLACES] = -0.078F,
    .weights[SIGNAL_UNLIKE_RIVALS] = -0.105F,
    .weights[SIGNAL_REROUTED_TESTS] = -0.329F,
    .weights[SIGNAL_REVERT] = -0.516F,
    .weights[SIGNAL_SHARE] = 0.083F,
    .weights[SIGNAL_GAP] = 0.130F,
    .weights[SIGNAL_THROWN_CONDITION] = 0.811F,
    .weights[SIGNAL_CHANGED_CODE] = 0.327F,
    .weights[SIGNAL_CLUES] = 0.224F,
};

const ConfidenceModel CHECK_CONFIDENCE = {
    .bias = -0.501F,
    .weights[SIGNAL_REMOVES] = -0.006F,
    .weights[SIGNAL_FAILING_STATEMENTS] = -0.320F,
    .weights[SIGNAL_REROUTED_PASSING] = -1.128F,
    .weights[SIGNAL_CHANGED_NEAR_PASSING] = -0.158F,
    .weights[SIGNAL_AVOIDED_LINES] = -0.110F,
    .weights[SIGNAL_NEW_CRASH] = -0.239F,
    .weights[SIGNAL_LOST_CHECK] = -0.801F,
    .weights[SIGNAL_SIDE_EFFECT] = -0.132F,
    .weights[SIGNAL_DEAD_LINES] = -0.130F,
    .weights[SIGNAL_FAILING_TESTS] = 0.281F,
    .weights[SIGNAL_INPUTS] = 0.178F,
};

/* Written by scripts/fit-confidence. */
#include "evidence/confidence.h"

const ConfidenceModel SEARCH_CONFIDENCE = {
    .bias = -0.497F,
    .weights[SIGNAL_FAILING_STATEMENTS] = -0.264F,
    .weights[SIGNAL_REROUTED_PASSING] = -0.691F,
    .weights[SIGNAL_AVOIDED_LINES] = -0.116F,
    .weights[SIGNAL_LOST_CHECK] = -0.711F,
    .weights[SIGNAL_FAILING_TESTS] = 0.152F,
    .weights[SIGNAL_CHANGED_NEAR_FAILING] = 0.023F,
    .weights[SIGNAL_INPUTS] = 0.161F,
    .weights[SIGNAL_SCORE] = -0.016F,
    .weights[SIGNAL_COST] = -0.026F,
    .weights[SIGNAL_ATTEMPTS] = -0.089F,
    .weights[SIGNAL_RIVALS] = -0.003F,
    .weights[SIGNAL_PLACES] = -0.140F,
    .weights[SIGNAL_UNLIKE_RIVALS] = -0.116F,
    .weights[SIGNAL_SUBSTITUTION] = -0.860F,
    .weights[SIGNAL_REROUTED_TESTS] = -0.267F,
    .weights[SIGNAL_REVERT] = -0.671F,
    .weights[SIGNAL_SHARE] = 0.114F,
    .weights[SIGNAL_GAP] = 0.126F,
    .weights[SIGNAL_THROWN_CONDITION] = 0.623F,
    .weights[SIGNAL_CHANGED_CODE] = 0.311F,
    .weights[SIGNAL_CLUES] = 0.233F,
};

const ConfidenceModel CHECK_CONFIDENCE = {
    .bias = -0.482F,
    .weights[SIGNAL_REMOVES] = -0.007F,
    .weights[SIGNAL_FAILING_STATEMENTS] = -0.325F,
    .weights[SIGNAL_REROUTED_PASSING] = -1.222F,
    .weights[SIGNAL_CHANGED_NEAR_PASSING] = -0.043F,
    .weights[SIGNAL_AVOIDED_LINES] = -0.099F,
    .weights[SIGNAL_LOST_CHECK] = -0.863F,
    .weights[SIGNAL_FAILING_TESTS] = 0.272F,
    .weights[SIGNAL_INPUTS] = 0.165F,
};

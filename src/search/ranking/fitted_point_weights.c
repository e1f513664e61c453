/* Written by scripts/fit-points. */
#include "search/ranking/fitted_costs.h"

const Trait FITTED_POINT_WEIGHTS[] = {
    {"", "calls", -0.48F},
    {"", "clues", 0.21F},
    {"", "depth of calls", 0.32F},
    {"", "first runs outside the test method", 1.67F},
    {"", "is a throw", 1.36F},
    {"", "is an expression statement", 0.28F},
    {"", "is an if", -0.23F},
    {"", "is in a constructor", 0.30F},
    {"", "is in a failing test's package", -1.27F},
    {"", "is on a timeline", -0.37F},
    {"", "its method is named like a failing test", -2.61F},
    {"", "leads to rarer code", -0.56F},
    {"", "no failing test enters it", 0.56F},
    {"", "no passing test runs it", -0.78F},
    {"", "passing tests of other classes", -0.04F},
    {"", "passing tests of the failing classes", -0.18F},
    {"", "runs on the line that fails", -0.52F},
    {"", "runs only in initializers", 0.50F},
    {"", "statements that run later", 1.86F},
    {"", "values", -0.30F},
};

const uint32_t FITTED_POINT_WEIGHT_COUNT = COUNT_OF(FITTED_POINT_WEIGHTS);

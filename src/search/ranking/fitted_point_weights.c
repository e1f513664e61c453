/* Written by scripts/fit-points. */
#include "search/ranking/fitted_costs.h"

const Trait FITTED_POINT_WEIGHTS[] = {
    {EDIT_ANY, "calls", -0.48F},
    {EDIT_ANY, "clues", 0.21F},
    {EDIT_ANY, "depth of calls", 0.32F},
    {EDIT_ANY, "first runs outside the test method", 1.67F},
    {EDIT_ANY, "is a throw", 1.36F},
    {EDIT_ANY, "is an expression statement", 0.28F},
    {EDIT_ANY, "is an if", -0.23F},
    {EDIT_ANY, "is in a constructor", 0.30F},
    {EDIT_ANY, "is in a failing test's package", -1.27F},
    {EDIT_ANY, "is on a timeline", -0.37F},
    {EDIT_ANY, "its method is named like a failing test", -2.61F},
    {EDIT_ANY, "leads to rarer code", -0.56F},
    {EDIT_ANY, "no failing test enters it", 0.56F},
    {EDIT_ANY, "no passing test runs it", -0.78F},
    {EDIT_ANY, "passing tests of other classes", -0.04F},
    {EDIT_ANY, "passing tests of the failing classes", -0.18F},
    {EDIT_ANY, "runs on the line that fails", -0.52F},
    {EDIT_ANY, "runs only in initializers", 0.50F},
    {EDIT_ANY, "statements that run later", 1.86F},
    {EDIT_ANY, "values", -0.30F},
};

const uint32_t FITTED_POINT_WEIGHT_COUNT = COUNT_OF(FITTED_POINT_WEIGHTS);

#include "search/ranking/fitted_costs.h"

const Trait FITTED_WEIGHTS[] = {{"", "any", 0.6F}, {"", "surprisal of the new code", 0.15F}};

const uint32_t FITTED_WEIGHT_COUNT = COUNT_OF(FITTED_WEIGHTS);

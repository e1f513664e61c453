#include "search/ranking/weights.h"

#define WEIGHT_DEFAULT(name, value, meaning) .name = (value),
const Weights DEFAULT_WEIGHTS = {WEIGHT_TABLE(WEIGHT_DEFAULT)};

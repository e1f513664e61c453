/* Random changes of an input. */
#ifndef DEEPREPAIR_INPUTS_MUTATION_H
#define DEEPREPAIR_INPUTS_MUTATION_H

#include "inputs/draft.h"

/* Makes one to a few changes. `operands` are the pairs that the input's comparisons have met. */
void mutate(Draft *draft, const Values *operands);

#endif

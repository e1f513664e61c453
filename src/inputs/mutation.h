/* Random changes of an input. */
#ifndef DEEPREPAIR_INPUTS_MUTATION_H
#define DEEPREPAIR_INPUTS_MUTATION_H

#include "inputs/draft.h"

/* Makes one to a few changes. `operands` are the pairs that the input's comparisons have met. */
void mutate(Draft *draft, const Values *operands);

/* Appends a call of an edited method or of another of its class. The draft may have no calls. False
 * if none can be made. */
bool mutate_towards_edit(Draft *draft);

#endif

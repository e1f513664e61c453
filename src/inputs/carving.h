/* Cuts a test's recorded calls into inputs: each is one call, with the earlier ones that made or
 * changed its objects. */
#ifndef DEEPREPAIR_INPUTS_CARVING_H
#define DEEPREPAIR_INPUTS_CARVING_H

#include "inputs/recording.h"

typedef struct {
    Inputs seeds;   /* those that come to an edited method */
    Inputs objects; /* those whose last call makes or changes an object: see carved_object */
    Map known;
    Arena arena;
} Carvings;

/* Adds at most so many seeds, from all over the test. */
void carvings_add(Carvings *carvings, const Recording *recording, uint32_t test, uint32_t most,
                  const Api *api);
void carvings_free(Carvings *carvings);

/* The call whose result one of the `objects` is about. */
uint32_t carved_object(const Input *input, const Api *api);

#endif

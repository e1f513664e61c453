/* What a person might have written in the place of an adequate patch. */
#ifndef DEEPREPAIR_REPAIR_SIMPLER_PATCHES_H
#define DEEPREPAIR_REPAIR_SIMPLER_PATCHES_H

#include "search/candidate.h"

/* Appends candidates that cost as much and change less: without one of its new clauses or
 * statements, with a text as it was, or with an inserted statement in the place of the one that it
 * overrides. They are in the arena. */
void simpler_patches_add(const Model *model, const Candidate *candidate, Arena *arena,
                         Candidates *simpler);

#endif

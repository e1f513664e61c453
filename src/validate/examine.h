/* The tests' verdict on one variant of a station's batch. */
#ifndef DEEPREPAIR_VALIDATE_EXAMINE_H
#define DEEPREPAIR_VALIDATE_EXAMINE_H

#include "validate/station.h"
#include "validate/verdict.h"

/* Runs the targets, then the tests that reach the edit. Past the deadline it gives VERDICT_NONE. */
bool examine_variant(Station *station, const Variant *variant, Terms terms, Ruling *ruling,
                     Error *error);

#endif

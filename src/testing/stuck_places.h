/* The methods in which tests were found to be endless. */
#ifndef DEEPREPAIR_TESTING_STUCK_PLACES_H
#define DEEPREPAIR_TESTING_STUCK_PLACES_H

#include "testing/spectrum.h"

/* A zeroed one is empty. */
typedef struct {
    Map innermost; /* by the hash of a class and a method */
    Map all;
} StuckPlaces;

void stuck_places_add(StuckPlaces *known, const Test *test);

/* Whether a test that hung is in one of those loops. */
bool stuck_places_hold(const StuckPlaces *known, const Test *test);

void stuck_places_free(StuckPlaces *known);

#endif

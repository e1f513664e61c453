/* How a patch changes the paths that tests take through the methods that it edits. */
#ifndef DEEPREPAIR_VALIDATE_OBSERVE_H
#define DEEPREPAIR_VALIDATE_OBSERVE_H

#include "search/merit.h"
#include "validate/station.h"

/* Fills a zeroed behaviour from the targets and the quick tests that reach the patch. */
bool observe_patch(Station *station, Patch patch, Behaviour *behaviour, Error *error);

#endif

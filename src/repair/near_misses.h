/* Picks the candidates that came nearest to a patch, and finds the tests that they break. */
#ifndef DEEPREPAIR_REPAIR_NEAR_MISSES_H
#define DEEPREPAIR_REPAIR_NEAR_MISSES_H

#include "repair/findings.h"

/* Appends to the findings the likeliest of the rejected candidates, one for each place. It sorts
 * them. */
bool near_misses_find(Validator *validator, Candidates *rejected, Findings *findings, Error *error);

#endif

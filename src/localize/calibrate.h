/* Trying the failing tests in sandboxes, where candidates will meet them. */
#ifndef DEEPREPAIR_LOCALIZE_CALIBRATE_H
#define DEEPREPAIR_LOCALIZE_CALIBRATE_H

#include "localize/spectrum.h"

/* Chooses each suite's isolation, sets aside the failing tests that are flaky, and gives the others
 * the steps and the coverage that they have with no test before them. */
bool calibrate_run(Spectrum *spectrum, Workspace *workspace, double timeout, Error *error);

#endif

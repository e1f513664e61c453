/* Trying the failing tests in sandboxes, where candidates will meet them. */
#ifndef DEEPREPAIR_TESTING_CALIBRATE_H
#define DEEPREPAIR_TESTING_CALIBRATE_H

#include "testing/spectrum.h"

/* Chooses each suite's isolation, sets aside the failing tests that are flaky, and gives the others
 * the steps and the coverage that they have with no test before them. */
bool calibrate_run(Spectrum *spectrum, Workspace *workspace, double timeout, Error *error);

#endif

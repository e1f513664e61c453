/* Trying the failing tests in sandboxes, where candidates will meet them. */
#ifndef DEEPREPAIR_TESTING_CALIBRATE_H
#define DEEPREPAIR_TESTING_CALIBRATE_H

#include "testing/spectrum.h"

/* Raises each suite's isolation as far as the failing tests need; `chosen` is as for spectrum_role.
 * It sets aside those that are flaky, and gives the others the steps and the coverage that they
 * have with no test before them. */
bool calibrate_run(Spectrum *spectrum, const Indices *chosen, Indices *isolations,
                   Workspace *workspace, double timeout, Error *error);

#endif

/* Tests that need what edited code is denied: a service, a file outside the scratch copy, or
 * another's process. Only a test that was seen to try is run again, confined as a candidate is. */
#ifndef DEEPREPAIR_TESTING_OUTSIDE_NEEDS_H
#define DEEPREPAIR_TESTING_OUTSIDE_NEEDS_H

#include "testing/spectrum.h"

/* Sets aside the passing tests that need a service, and the tests that fail only for something that
 * confinement refused. Marks the failing tests that need a service. It fails if refusals were the
 * only failures. */
bool outside_needs_find(Spectrum *spectrum, Workspace *workspace, double timeout, Error *error);

/* Fails if a test to repair needs a service, so that no edited code can be judged. */
bool outside_needs_check(const Spectrum *spectrum, Error *error);

#endif

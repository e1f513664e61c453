/* Deciding which of the tests that failed are worth repairing. */
#ifndef DEEPREPAIR_TESTING_TRIAGE_H
#define DEEPREPAIR_TESTING_TRIAGE_H

#include "testing/baseline.h"

/* Sets aside the failing tests that were not asked for, and those that do not fail in a plain JVM
 * of their own. A test that failed only for the coverage probes counts as passing. Fails if a
 * pattern of `choice->failing` fits no test. */
bool triage_run(Spectrum *spectrum, Workspace *workspace, const TestChoice *choice, Error *error);

#endif

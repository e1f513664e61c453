/* Confirms, examines and ranks given diffs, as a repair does its own patches. */
#ifndef DEEPREPAIR_CHECK_CHECK_H
#define DEEPREPAIR_CHECK_CHECK_H

#include "check/given_diffs.h"
#include "repair/repair.h"

/* Fills zeroed findings, which borrow from the diffs. */
bool check_run(Session *session, const RepairOptions *options, GivenDiffs *given,
               Findings *findings, Error *error);

/* The same for the project's own work: see own_change.h. `given` starts empty. */
bool check_own_change(Session *session, const RepairOptions *options, const char *since,
                      GivenDiffs *given, Findings *findings, Error *error);

#endif

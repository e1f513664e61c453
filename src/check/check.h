/* Confirms, examines and ranks given diffs, as a repair does its own patches. */
#ifndef DEEPREPAIR_CHECK_CHECK_H
#define DEEPREPAIR_CHECK_CHECK_H

#include "check/given_diffs.h"
#include "repair/repair.h"

/* Fills zeroed findings, which borrow from the diffs. It fails if no test does. */
bool check_run(Session *session, const RepairOptions *options, GivenDiffs *given,
               Findings *findings, Error *error);

#endif

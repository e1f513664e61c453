/* Compares the diffs with which the tests pass, ranks them, and asks what divides them. */
#ifndef DEEPREPAIR_CHECK_COMPARISON_H
#define DEEPREPAIR_CHECK_COMPARISON_H

#include "repair/repair.h"

/* Gives the findings the diffs as their patches and rivals, but for those that go against an
 * answer. It keeps the questions in the output folder. */
bool comparison_run(Session *session, const RepairOptions *options, Validator *validator,
                    const AdequatePatches *confirmed, Findings *findings, Error *error);

#endif

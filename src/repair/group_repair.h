/* Repairs each group of failing tests by itself, and joins the patches. A patch for only some of
 * the groups is confirmed with the others left out, and names the tests that it repairs. */
#ifndef DEEPREPAIR_REPAIR_GROUP_REPAIR_H
#define DEEPREPAIR_REPAIR_GROUP_REPAIR_H

#include "repair/repair.h"

/* Whether one edit might repair all the groups: their tests all run one of the points, and none of
 * them is an old failure that has nothing to do with the breaking change. */
bool groups_may_share_a_cause(const Session *session);

/* Adds to findings that have no patch. It has what is left of the attempts, and of the time since
 * `start`. */
bool group_repair_run(Session *session, const RepairOptions *options, Journal *journal,
                      double start, Findings *findings, Error *error);

#endif

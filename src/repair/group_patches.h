/* The patches that were found for single groups of failing tests: which tests each repairs, and
 * what they make together. */
#ifndef DEEPREPAIR_REPAIR_GROUP_PATCHES_H
#define DEEPREPAIR_REPAIR_GROUP_PATCHES_H

#include "repair/repair.h"

typedef struct {
    const FailureGroup *group;
    AdequatePatches patches; /* confirmed, the best first */
} PatchesOfGroup;

typedef struct {
    Session *session;
    const RepairOptions *options;
    Journal *journal;
    Findings *findings;
    Indices failing; /* all, class by class */
    Array(PatchesOfGroup) found;
    Error *error;
} GroupPatches;

/* Copies them. A patch claims the tests of other groups only if the whole suite bears that out. */
bool group_patches_add(GroupPatches *all, const FailureGroup *group,
                       const AdequatePatches *patches);

/* Whether the best patch of some group repairs this one. */
bool group_patches_repair(const GroupPatches *all, const FailureGroup *group);

/* Gives the findings the patches of the group whose best one repairs the most, as far as they
 * repair as many. */
void group_patches_report_widest(GroupPatches *all);

/* After that: puts in their place the best patches joined, if that is confirmed to repair more. */
bool group_patches_report_joined(GroupPatches *all);

void group_patches_free(GroupPatches *all);

#endif

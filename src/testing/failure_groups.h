/* Failing tests that seem to fail for one cause. */
#ifndef DEEPREPAIR_TESTING_FAILURE_GROUPS_H
#define DEEPREPAIR_TESTING_FAILURE_GROUPS_H

#include "testing/spectrum.h"

typedef struct {
    Indices tests;      /* ascending */
    bool passed_before; /* at the last good revision */
} FailureGroup;

typedef Array(FailureGroup) FailureGroups;

/* Appends the groups: those that passed before come first, and then the order is the tests' own.
 *
 * Two tests belong together if both or neither passed before, and one runs at least half of the
 * other's rarest statements, which are those that the fewest passing tests run. If they throw the
 * same exception, it is enough that they share a statement which is no common set-up. */
void failure_groups_find(const Spectrum *spectrum, uint32_t statements,
                         const Indices *passed_before, FailureGroups *groups);

/* The position of the test's group, or NONE. */
uint32_t failure_groups_of(const FailureGroups *groups, uint32_t test);

/* Whether all the group's tests are among these. */
bool failure_group_is_among(const FailureGroup *group, const Indices *tests);

void failure_groups_free(FailureGroups *groups);

#endif

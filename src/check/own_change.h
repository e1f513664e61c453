/* The work that a project has since a commit, as `check` takes it in the place of a diff. */
#ifndef DEEPREPAIR_CHECK_OWN_CHANGE_H
#define DEEPREPAIR_CHECK_OWN_CHANGE_H

#include "check/given_diffs.h"

/* Appends it as a diff with only a name and changes: the uncommitted work, or with `since` all that
 * came after its merge base with HEAD. Fails if there is none. */
bool own_change_read(GivenDiffs *given, const Session *session, const char *since, Error *error);

#endif

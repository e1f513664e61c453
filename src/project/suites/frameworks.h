/* Which test frameworks a suite needs, and the system's jars for those that it lacks. */
#ifndef DEEPREPAIR_PROJECT_SUITES_FRAMEWORKS_H
#define DEEPREPAIR_PROJECT_SUITES_FRAMEWORKS_H

#include "project/layouts/layout.h"

/* The frameworks whose packages this Java text names. */
uint32_t frameworks_named_in(Text text);

/* Decides the frameworks of a suite of the project, and completes its class path and its set's at
 * their ends. A suite that has no framework afterwards holds no tests. */
bool frameworks_complete(const Loader *loader, Suite *suite);

#endif

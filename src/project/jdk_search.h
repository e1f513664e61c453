/* Looking for an installed JDK, where the user's own Java cannot do the analysis. */
#ifndef DEEPREPAIR_PROJECT_JDK_SEARCH_H
#define DEEPREPAIR_PROJECT_JDK_SEARCH_H

#include "project/project.h"

/* Finds the oldest JDK of at least that version, since it accepts the most old language levels and
 * annotation processors. False if there is none. */
bool jdk_search(Jdk *found, uint32_t oldest, Arena *arena);

#endif

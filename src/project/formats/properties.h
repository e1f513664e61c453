/* Files of NAME=VALUE lines: the part of Java's format that tools write. */
#ifndef DEEPREPAIR_PROJECT_FORMATS_PROPERTIES_H
#define DEEPREPAIR_PROJECT_FORMATS_PROPERTIES_H

#include "base/arena.h"

/* The last value of `name`, with escapes and continued lines resolved, or NULL. */
const char *properties_get(Text content, const char *name, Arena *arena);

#endif

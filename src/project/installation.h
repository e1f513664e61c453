/* The files that are shipped with the program. */
#ifndef DEEPREPAIR_PROJECT_INSTALLATION_H
#define DEEPREPAIR_PROJECT_INSTALLATION_H

#include "base/arena.h"
#include "base/error.h"

/* The path of a shipped file: in share/deeprepair beside the executable, as a build leaves it, or
 * in ../share/deeprepair, as it is installed. */
const char *installation_file(Arena *arena, const char *name, Error *error);

#endif

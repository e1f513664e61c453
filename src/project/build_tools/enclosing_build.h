/* Finding the build of which a folder is a module, from the build files alone. The build tool has
 * the last word: a profile may be off, and Gradle's settings are a program. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_ENCLOSING_BUILD_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_ENCLOSING_BUILD_H

#include "project/build_tools/build_tool.h"

typedef struct {
    const BuildTool *tool; /* NULL if no build lists the folder */
    const char *root;      /* a folder above it */
} EnclosingBuild;

/* `folder` is absolute, with links resolved. */
EnclosingBuild enclosing_build_find(const char *folder, Arena *arena);

/* Whether the Maven project in this folder has modules of its own. */
bool enclosing_build_has_maven_modules(const char *folder, Arena *arena);

#endif

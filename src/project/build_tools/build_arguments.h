/* The user's own arguments for a build tool, from --build-arg. The tool runs in a copy of the
 * project, so the paths among them are rewritten to keep their meaning there. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_ARGUMENTS_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_ARGUMENTS_H

#include "project/build_tools/build_tool.h"

/* Appends the arguments for a run in the folder `copy`, and the files that they name. Fails on
 * goals and tasks, and on options that would publish something or leave the copy. */
bool build_arguments_adapt(const Loader *loader, const BuildTool *tool, const char *copy,
                           Strings *arguments, Strings *files);

/* For a project that no build tool describes: fails if there are arguments. */
bool build_arguments_check_none(const Loader *loader);

#endif

/* The command that starts a build tool in a copy of the project. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_TOOL_COMMAND_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_TOOL_COMMAND_H

#include "project/build_tools/build_tool.h"

#define OR_DESCRIBE "describe the project with --src and --classpath."

/* It uses the loader's arena and error. */
typedef struct {
    const ToolQuery *query;
    const BuildTool *tool;
    Strings given; /* the user's arguments */
    Command command;
    Exit exit;           /* of the latest run */
    const char *warning; /* about the wrapper, or NULL */
} ToolCommand;

/* Sets the folder and the environment. Free it after a failure too. */
bool tool_command_open(ToolCommand *tool_run, const ToolQuery *query, const BuildTool *tool);
void tool_command_free(ToolCommand *tool_run);

/* For a copy that exists. Leaves the wrapper or the installed program as the only argument, and its
 * version as the output. */
bool tool_command_choose_program(ToolCommand *tool_run);

void tool_command_set_temporary(ToolCommand *tool_run, const char *folder);

/* Its command, which may write only to the query's folder and below `writable`. `of_tests` may be
 * NULL, and else `own` is filled from it. */
Command tool_command_confined(const ToolCommand *tool_run, const Confinement *of_tests,
                              const Strings *writable, bool may_download, Confinement *own);

/* Fails unless the tool ends by itself. In a project that is edited, it is confined. */
bool tool_command_run(ToolCommand *tool_run);

/* The part of a failed run's output that states the cause, with the paths of the user's own files.
 */
Text tool_command_cause(const ToolCommand *tool_run);

#endif

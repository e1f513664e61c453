/* Running a build tool for its answer. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_TOOL_QUERY_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_TOOL_QUERY_H

#include <jansson.h>

#include "project/build_tools/build_tool.h"

/* Empties the query's folder, and runs the tool there on a copy without the paths in `left_out`.
 * The caller releases the answer, whose format tool_answer.h states. */
json_t *tool_query_run(const ToolQuery *query, const BuildTool *tool, const Strings *left_out);

#endif

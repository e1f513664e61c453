/* Running a build tool for its answer. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_QUERY_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_QUERY_H

#include <jansson.h>

#include "project/build_tools/build_tool.h"

/* Empties the query's folder, and runs the tool there on a copy without the paths in `left_out`.
 * The caller releases the answer, whose format answer.h states. */
json_t *query_run(const Query *query, const BuildTool *tool, const Strings *left_out);

#endif

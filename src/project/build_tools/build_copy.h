/* The copy of a project in which its build tool runs. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_COPY_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_COPY_H

#include "project/build_tools/build_tool.h"

/* Copies the project to `query->copy`, without the paths in `left_out`. Its git repository
 * has none of the user's credentials. The caller removes the copy, or cuts it down with
 * build_products_keep. */
bool build_copy_make(const ToolQuery *query, const Strings *left_out);

#endif

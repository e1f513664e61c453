/* Projects that a build tool describes. Its answer is kept, so that the next run starts none. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_LAYOUT_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_LAYOUT_H

#include "project/build_tools/build_tool.h"

bool build_layout_describe(const Loader *loader, const BuildTool *tool, Layout *layout);

#endif

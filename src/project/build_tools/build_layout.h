/* Projects that a build tool describes. Its answer is kept, so that the next run starts none. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_LAYOUT_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_LAYOUT_H

#include "project/build_tools/build_tool.h"

/* The tool works in OUT/cache/`cache`. If the project's folder is not the root, the layout is only
 * that module's, and is empty if the build has none there. */
bool build_layout_describe(const Loader *loader, const BuildTool *tool, const char *cache,
                           Layout *layout);

#endif

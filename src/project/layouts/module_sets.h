/* Narrowing the layout of a whole build to the module in the project's `folder`. */
#ifndef DEEPREPAIR_PROJECT_LAYOUTS_MODULE_SETS_H
#define DEEPREPAIR_PROJECT_LAYOUTS_MODULE_SETS_H

#include "project/layouts/layout.h"

/* Keeps the module's own sets and suites, and after them the sets that these need. Nothing is left
 * if the build has no module there. */
void module_sets_select(const Loader *loader, Layout *layout);

#endif

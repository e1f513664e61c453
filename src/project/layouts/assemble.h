/* Making a Project of a Layout. */
#ifndef DEEPREPAIR_PROJECT_LAYOUTS_ASSEMBLE_H
#define DEEPREPAIR_PROJECT_LAYOUTS_ASSEMBLE_H

#include "project/layouts/layout.h"

/* Reads the sources, orders the sets and leaves out the empty ones, adapts their options, and
 * moves the suites that hold tests from the layout to the project. */
bool assemble_project(const Loader *loader, Layout *layout);

#endif

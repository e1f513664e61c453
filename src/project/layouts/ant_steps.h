/* Running Defects4J's own build on a copy of a checkout, for what its steps make. */
#ifndef DEEPREPAIR_PROJECT_LAYOUTS_ANT_STEPS_H
#define DEEPREPAIR_PROJECT_LAYOUTS_ANT_STEPS_H

#include "project/layouts/layout.h"

/* Adds to a plain layout the resources and jars that the build makes, and the further source
 * folders that it compiles. `projects` is the installation's framework/projects. Ant runs again
 * only when the checkout has changed. If it is missing or fails, that is a warning. */
bool ant_steps_add(const Loader *loader, const char *projects, Layout *layout);

#endif

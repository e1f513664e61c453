/* Telling tests from sources in one tree. */
#ifndef DEEPREPAIR_PROJECT_LAYOUTS_TEST_SEPARATION_H
#define DEEPREPAIR_PROJECT_LAYOUTS_TEST_SEPARATION_H

#include "project/project.h"

/* Moves to `tests` the files that name a test framework, and those that name such a file's class,
 * since they could not be compiled before it. */
void separate_tests(SourceSet *sources, SourceSet *tests);

#endif

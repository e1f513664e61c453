/* Which Java does what. One JDK, 17 or later, analyses and compiles. The build tool and the tests
 * run on the project's own Java, which may be as old as 8. */
#ifndef DEEPREPAIR_PROJECT_JDK_CHOICE_H
#define DEEPREPAIR_PROJECT_JDK_CHOICE_H

#include "project/layouts/layout.h"

/* Sets the project's `jdk`, `test_jdk` and `build_jdk` from the flags and the environment. */
bool jdk_choose(Project *project, const ProjectOptions *options, Error *error);

/* Sets the runtime of each suite that the build has described. If one is a JDK newer than the
 * project's, it takes over the analysis, unless --jdk was given. */
void jdk_choose_runtimes(const Loader *loader, Layout *layout);

#endif

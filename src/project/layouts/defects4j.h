/* Checkouts of Defects4J. Their libraries and their list of tests lie in its installation, which is
 * read if D4J_HOME or a `defects4j` on PATH leads to it, and is never run. */
#ifndef DEEPREPAIR_PROJECT_LAYOUTS_DEFECTS4J_H
#define DEEPREPAIR_PROJECT_LAYOUTS_DEFECTS4J_H

#include "project/layouts/layout.h"

#define DEFECTS4J_FILE "defects4j.build.properties"

/* Also fills the project's failing tests. */
bool defects4j_describe(const Loader *loader, Layout *layout);

#endif

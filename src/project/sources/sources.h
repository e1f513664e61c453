/* Reading the files of a layout's sets. */
#ifndef DEEPREPAIR_PROJECT_SOURCES_SOURCES_H
#define DEEPREPAIR_PROJECT_SOURCES_SOURCES_H

#include "project/layouts/layout.h"

/* Fills the files and resources of `sets`, which has a zeroed element for each set of the layout.
 * A folder of tests keeps its files from any set whose folder lies around it. */
bool sources_read(const Loader *loader, const Layout *layout, SourceSet *sets);

#endif

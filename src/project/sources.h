/* Reading the files of a layout's sets. */
#ifndef DEEPREPAIR_PROJECT_SOURCES_H
#define DEEPREPAIR_PROJECT_SOURCES_H

#include "project/layout.h"

/* Fills the files and resources of `sets`, which has a zeroed element for each set of the layout.
 * A file below the folders of several sets belongs to the innermost. */
bool sources_read(const Loader *loader, const Layout *layout, SourceSet *sets);

#endif

/* Gives a workspace other versions of files that are not compiled, such as resources. */
#ifndef DEEPREPAIR_JAVA_RUNNING_OVERLAY_H
#define DEEPREPAIR_JAVA_RUNNING_OVERLAY_H

#include "java/running/workspace.h"

/* Makes the changes of its `overlay`, whose `before` is what the project has today. Each goes to
 * the file's own place in the copy, and to where the build has put it on the class path. */
bool overlay_write(const Workspace *workspace, Error *error);

#endif

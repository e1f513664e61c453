/* Finds the large folders that neither a project's build nor its tests seem to use, such as
 * node_modules. To copy one for each job and each run of the build would take longer than a repair.
 * So a copy in which confined code runs has a link to it, and the build tool is asked about the
 * project without it. */
#ifndef DEEPREPAIR_PROJECT_UNUSED_FOLDERS_H
#define DEEPREPAIR_PROJECT_UNUSED_FOLDERS_H

#include "project/project.h"

/* Sets the project's `unused_folders` to those below its root. */
void unused_folders_find(Project *project);

/* Those that a copy may link to, if the code that runs in it can change only the copy and
 * `writable`. The result is a view. */
Strings unused_folders_to_link(const Project *project, const Strings *writable);

#endif

/* A module's provides clauses, which on the class path need files in META-INF/services. */
#ifndef DEEPREPAIR_PROJECT_SOURCES_SERVICES_H
#define DEEPREPAIR_PROJECT_SOURCES_SERVICES_H

#include "project/layouts/layout.h"

/* Writes the files for this text of module-info.java under out/cache, and adds their folder to the
 * set's resources. */
bool services_write(const Loader *loader, Text module_info, SourceSet *set);

#endif

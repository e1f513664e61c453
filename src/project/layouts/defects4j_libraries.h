/* The jars of a Defects4J checkout, and their order. */
#ifndef DEEPREPAIR_PROJECT_LAYOUTS_DEFECTS4J_LIBRARIES_H
#define DEEPREPAIR_PROJECT_LAYOUTS_DEFECTS4J_LIBRARIES_H

#include "project/formats/xml.h"
#include "project/layouts/layout.h"

/* Puts them on the class paths of a plain layout. `projects` is the installation's
 * framework/projects, or NULL, and `maven_build` the checkout's maven-build.xml, or NULL. */
bool defects4j_libraries_add(const Loader *loader, const char *projects, const char *id,
                             const XmlElement *maven_build, Layout *layout);

#endif

/* What the Ant targets that compile a Defects4J checkout do, read from their XML. */
#ifndef DEEPREPAIR_PROJECT_LAYOUTS_ANT_TARGETS_H
#define DEEPREPAIR_PROJECT_LAYOUTS_ANT_TARGETS_H

#include "project/formats/xml.h"

/* Whether `compile.tests` and the targets that it depends on make more than the classes of two
 * folders and copies of files. `files[0]` is Defects4J's build file for the project, and the others
 * are the checkout's, which it may import. Any may be NULL. */
bool ant_targets_make_more(const XmlElement *const *files, size_t count);

#endif

/* A foreign class is one that the build made and that we cannot make again from Java sources: it
 * was compiled from another language, or generated as bytecode. A build leaves such classes among a
 * set's resources. There the JVM's own loader would find them, and they could not see a sandbox's
 * patched classes. So each set's foreign classes are moved to a folder of their own. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_FOREIGN_CLASSES_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_FOREIGN_CLASSES_H

#include "project/build_tools/build_inputs.h"

/* That folder for one of the answer's sets. It exists only if the set has foreign classes. */
const char *foreign_classes_folder(const ToolQuery *query, uint32_t set);

/* Sorts the class files among the resources of a build that has just run. Foreign classes are
 * moved, classes of the set's own Java sources are deleted, and copies of resource files stay. */
bool foreign_classes_separate(const ToolQuery *query, const Layout *layout);

/* Of the foreign classes and of the Java constants and signatures that they may hold. It is 0 if
 * there are no foreign classes. */
uint64_t foreign_classes_key(const BuildInputs *inputs, const Layout *layout);

#endif

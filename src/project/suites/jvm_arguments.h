/* Adapting a build's arguments for its test JVM to a confined JVM on the class path. */
#ifndef DEEPREPAIR_PROJECT_SUITES_JVM_ARGUMENTS_H
#define DEEPREPAIR_PROJECT_SUITES_JVM_ARGUMENTS_H

#include "project/layouts/layout.h"

/* Drops coverage agents, debuggers, options for the module path or for another version than the
 * suite's runtime, and the choice of a temporary folder, since each JVM gets its own. Adds Byte
 * Buddy's agent if the class path has it, since a confined JVM cannot attach to itself. */
void jvm_arguments_adapt(Suite *suite, Arena *arena);

#endif

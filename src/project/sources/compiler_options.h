/* From the options that a build gives javac to those for compiling on the class path with the
 * chosen JDK. */
#ifndef DEEPREPAIR_PROJECT_SOURCES_COMPILER_OPTIONS_H
#define DEEPREPAIR_PROJECT_SOURCES_COMPILER_OPTIONS_H

#include "project/layouts/layout.h"

/* Fills the options of a set of the project, whose class path is complete. `warned_level` is the
 * last language level that was raised with a warning, so that each module does not repeat it. */
bool compiler_options_adapt(const Loader *loader, const Strings *given, SourceSet *set,
                            uint32_t *warned_level);

/* Whether the option at `*index` has a meaning only on the module path, for javac or for java. If
 * so, `*index` moves to its last argument. */
bool option_skip_modular(const Strings *arguments, uint32_t *index);

/* What the JDK opens or exports to a module of the project, it must to the class path. Gives such
 * an option at `*index` in that form, and moves to its last argument. NULL for another option. */
const char *option_open_to_class_path(const Strings *arguments, uint32_t *index, Arena *arena);

#endif

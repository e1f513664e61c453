/* Making the analysis JDK's javac compile for the older Java that runs the tests. */
#ifndef DEEPREPAIR_PROJECT_SOURCES_COMPILE_TARGET_H
#define DEEPREPAIR_PROJECT_SOURCES_COMPILE_TARGET_H

#include "project/layouts/layout.h"

/* Gives each set of an assembled project the class version and the class library of the oldest
 * Java that loads it. Fails if a set's language level is too new for that Java. */
bool compile_target_apply(const Loader *loader);

/* Whether javac's options name a class library by its path, which rules out --release. */
bool compile_target_names_library(const Strings *options);

/* Removes --release, -source and -target from adapted options. Gives their level, or 0. */
uint32_t compile_target_take_level(Strings *options);

/* Appends --release, or -source and -target. */
void compile_target_add_level(Strings *options, uint32_t level, bool is_release, Arena *arena);

#endif

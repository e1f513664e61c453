/* The files that a set's annotation processors read and write.
 *
 * A processor may gather all of a set's classes in one file, such as an index. What it makes from a
 * few sources would then be incomplete. So we either keep what it made in the first build, or
 * compile the whole set again. */
#ifndef DEEPREPAIR_JAVA_COMPILING_PROCESSORS_H
#define DEEPREPAIR_JAVA_COMPILING_PROCESSORS_H

#include "java/compiling/program.h"

/* The resources that the build puts among the set's classes before it compiles, as Maven does.
 * NULL if there are none, or no processor that could read them. */
const char *processors_resources(const Program *program, uint32_t set);

/* Whether they have written a file that is among the set's resources too. Theirs is the one that
 * tests see in the build. */
bool processors_replace_resource(const Program *program, uint32_t set);

/* Whether they made classes in the set's first build. The note lasts as long as those classes. */
bool processors_note_classes(const Program *program, uint32_t set, Error *error);
bool processors_make_classes(const Program *program, uint32_t set);

#endif

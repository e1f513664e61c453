/* Compiling one of a program's source sets. Part of program.h. */
#ifndef DEEPREPAIR_JAVA_COMPILING_SET_BUILD_H
#define DEEPREPAIR_JAVA_COMPILING_SET_BUILD_H

#include "java/compiling/program.h"

/* As it is written, with its foreign classes, unless the program is reused or updated. Adds its
 * main sources to the model. */
bool set_build_plain(Program *program, uint32_t index, Error *error);

/* Before that, in an updated program: just its edited files. */
bool set_build_edited(Program *program, uint32_t index, bool *compiles, Error *error);

/* Then with coverage probes: the files that are edited, or whose statements have other numbers. */
bool set_build_probed(Program *program, uint32_t index, Error *error);

#endif

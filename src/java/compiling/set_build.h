/* Compiling one of a program's source sets. Part of program.h. */
#ifndef DEEPREPAIR_JAVA_COMPILING_SET_BUILD_H
#define DEEPREPAIR_JAVA_COMPILING_SET_BUILD_H

#include "java/compiling/program.h"

/* As it is written, with its foreign classes, unless the program is reused. Adds its main sources
 * to the model. */
bool set_build_plain(Program *program, uint32_t index, Error *error);

/* Then with coverage probes. */
bool set_build_probed(Program *program, uint32_t index, Error *error);

#endif

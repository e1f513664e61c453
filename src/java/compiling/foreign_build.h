/* Adding classes that another compiler has made to a source set. Part of program.h. */
#ifndef DEEPREPAIR_JAVA_COMPILING_FOREIGN_BUILD_H
#define DEEPREPAIR_JAVA_COMPILING_FOREIGN_BUILD_H

#include "java/compiling/program.h"

/* Takes the classes in `folder`. Writes them as they are to the set's plain folder, and guarded to
 * its probed folder, and adds their names. Where javac has made a class of the same name, that one
 * stays. */
bool foreign_build(Program *program, uint32_t index, const char *folder, Error *error);

/* Compiles tests with the project's own, older javac. A newer one rejects some code that it
 * accepts, and cannot run its annotation processors. Tests are never patched, so any javac will do.
 * Returns the folder with the set's classes; NULL if it is no set of tests, if the project has no
 * older javac, or if that fails too. */
const char *foreign_compile_tests(Program *program, uint32_t index);

#endif

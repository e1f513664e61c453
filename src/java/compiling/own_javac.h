/* Compiling tests with the project's own, older javac. A newer one rejects some code that it
 * accepts, and cannot run its annotation processors. Tests are never patched, so any javac will do.
 */
#ifndef DEEPREPAIR_JAVA_COMPILING_OWN_JAVAC_H
#define DEEPREPAIR_JAVA_COMPILING_OWN_JAVAC_H

#include "java/compiling/program.h"

/* The folder with the set's classes. NULL if it is no set of tests, if the project has no older
 * javac, or if that fails too. */
const char *own_javac_compile_tests(Program *program, uint32_t index);

#endif

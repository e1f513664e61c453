/* Letting old sources see the parts of the JDK that their own javac showed them. */
#ifndef DEEPREPAIR_JAVA_COMPILING_JDK_ACCESS_H
#define DEEPREPAIR_JAVA_COMPILING_JDK_ACCESS_H

#include "java/compiling/program.h"

/* After a failed compilation, changes the set's options so that javac shows what its errors miss.
 * False if there is nothing to change. */
bool jdk_access_widen(Program *program, uint32_t set, const Compilation *failed);

/* Warns of each set whose options were changed so. */
void jdk_access_report(const Program *program);

/* Appends the exports that were added, which a JVM with modules needs as javac did. */
void jdk_access_add_exports(const Program *program, Strings *arguments);

/* Processors such as Lombok work on javac's own classes. If the project runs any, appends the
 * options that open those to them, each after `prefix`. Every JVM that compiles the project needs
 * them. */
void jdk_access_open_javac(const Project *project, const char *prefix, Arena *arena,
                           Strings *arguments);

#endif

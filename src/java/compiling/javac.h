/* Compiling a patched file the plain way: by a javac process of its own. */
#ifndef DEEPREPAIR_JAVA_COMPILING_JAVAC_H
#define DEEPREPAIR_JAVA_COMPILING_JAVAC_H

#include "base/process.h"
#include "java/running/test_jvm.h"
#include "model/edit.h"

/* Begins the command for a javac that compiles only the UTF-8 files which it is given. */
void javac_begin_command(const Jdk *jdk, const Strings *class_path, const char *classes,
                         Arena *arena, Command *command);

/* Restores the JVM's workspace, and sets its `patched` to a folder there with the new classes, or
 * to NULL if the patched text does not compile, or if javac crashed or took too long, which
 * `crashed` tells. Fails if javac cannot run or cannot write. */
bool javac_compile_patch(Patch patch, Arena *arena, TestJvm *jvm, bool *crashed, Error *error);

#endif

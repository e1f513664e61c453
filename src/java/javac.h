/* Compiling a patched file the plain way: by a javac process of its own. */
#ifndef DEEPREPAIR_JAVA_JAVAC_H
#define DEEPREPAIR_JAVA_JAVAC_H

#include "java/lane.h"
#include "model/edit.h"

/* Sets `classes` to a folder in the lane with the file's new classes, or to NULL if the patched
 * text does not compile. Fails if javac cannot run or cannot write. */
bool javac_compile_edit(Lane *lane, const Edit *edit, Arena *arena, const char **classes,
                        Error *error);

#endif

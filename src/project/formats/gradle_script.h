/* The settings that a simple build.gradle spells out, for where Gradle cannot be asked. */
#ifndef DEEPREPAIR_PROJECT_FORMATS_GRADLE_SCRIPT_H
#define DEEPREPAIR_PROJECT_FORMATS_GRADLE_SCRIPT_H

#include "base/arena.h"
#include "base/array.h"

/* Whether it has ":NAME:VERSION" before a quote, for a jar that is called NAME-VERSION.jar. */
bool gradle_script_declares(Text script, const char *jar, Arena *arena);

/* The value of sourceCompatibility, such as "1.6", or NULL. */
const char *gradle_script_level(Text script, Arena *arena);

/* Appends the other folders of each `java.srcDirs` line that lists `folder`. */
void gradle_script_folders_beside(Text script, const char *folder, Arena *arena, Strings *others);

#endif

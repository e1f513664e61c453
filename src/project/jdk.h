/* Finding the JDK, without starting it. */
#ifndef DEEPREPAIR_PROJECT_JDK_H
#define DEEPREPAIR_PROJECT_JDK_H

#include "project/project.h"

/* The JDK at `home` if that is given, else at JAVA_HOME, else the one whose javac is on PATH. */
bool jdk_find(Jdk *jdk, const char *home, Arena *arena, Error *error);

/* The number in "17", "17.0.2", "25-ea" or "1.8", or 0 if there is none. */
uint32_t jdk_parse_version(const char *version);

#endif

/* What a Java installation is. Its launcher is asked only if its files do not tell. */
#ifndef DEEPREPAIR_PROJECT_JDK_H
#define DEEPREPAIR_PROJECT_JDK_H

#include "project/project.h"

enum { OLDEST_ANALYSIS_JDK = 17, OLDEST_TEST_JAVA = 8, FIRST_WITH_MODULES = 9 };

/* Describes the JDK or JRE at `home`, of any version. `origin` says in an error where the path came
 * from, and `hint` is that error's next step. */
bool jdk_describe(Jdk *jdk, const char *home, const char *origin, const char *hint, Arena *arena,
                  Error *error);

/* The installation to which a `java` or `javac` belongs, or NULL if there is no such file. */
const char *jdk_home_of(const char *program, Arena *arena);

/* The jars that hold the class library of a Java without modules, between colons. */
const char *jdk_boot_class_path(const Jdk *jdk, Arena *arena);

/* The number in "17", "17.0.2", "25-ea" or "1.8", or 0 if there is none. */
uint32_t jdk_parse_version(const char *version);

#endif

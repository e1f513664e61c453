/* What a class path holds. */
#ifndef DEEPREPAIR_PROJECT_SUITES_CLASS_PATH_H
#define DEEPREPAIR_PROJECT_SUITES_CLASS_PATH_H

#include "project/project.h"

/* Whether a jar or a folder has the entry, such as "org/junit/Test.class". */
bool class_path_entry_has(const char *path, const char *entry);

/* The first jar or folder that has the entry, or NULL. Source sets are not searched. */
const char *class_path_find(const ClassPath *class_path, const char *entry);

/* These append unless it is there already. */
void class_path_add(ClassPath *class_path, const char *path);
void class_path_add_set(ClassPath *class_path, uint32_t set);

/* Puts these entries before the others, or moves them there. It takes over their array. */
void class_path_put_first(ClassPath *class_path, ClassPath first);

/* Appends the jars in `folder` and below it. */
bool class_path_add_jars(ClassPath *class_path, const char *folder, Arena *arena, Error *error);

#endif

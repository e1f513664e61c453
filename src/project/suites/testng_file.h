/* TestNG's suite files. */
#ifndef DEEPREPAIR_PROJECT_SUITES_TESTNG_FILE_H
#define DEEPREPAIR_PROJECT_SUITES_TESTNG_FILE_H

#include "project/project.h"

/* Adds the file's classes and packages to the suite's includes, its groups to the tags, and its
 * parameters to the system properties, where TestNG also looks for them. A suite file in YAML,
 * which TestNG also accepts, adds nothing. */
bool testng_file_read(const char *path, Suite *suite, Arena *arena, Error *error);

#endif

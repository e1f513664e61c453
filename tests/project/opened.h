/* A project in a scratch folder, opened as the commands open it. */
#ifndef DEEPREPAIR_TESTS_PROJECT_OPENED_H
#define DEEPREPAIR_TESTS_PROJECT_OPENED_H

#include "project/project.h"
#include "support/scratch.h"
#include "support/test.h"

typedef struct {
    Scratch scratch; /* the root is its folder `project` */
    ProjectOptions options;
    Project project;
    Error error;
    Buffer warnings; /* a line each */
    Progress progress;
} Opened;

/* The JDK is an empty shell of version 17, so that no test depends on the installed one. */
void opened_begin(Opened *opened);
void opened_end(Opened *opened);

/* Makes the folder `jdk` look like a JDK with this JAVA_VERSION. */
void opened_set_jdk(Opened *opened, const char *version);

/* Writes a file below the root. */
void opened_write(Opened *opened, const char *name, const char *content);

/* Writes an executable file in the scratch folder. */
void opened_write_program(Opened *opened, const char *name, const char *content);

/* Each closes the project of an earlier call, and forgets its warnings. */
void assert_opens(Opened *opened);
void assert_refused(Opened *opened, const char *message, const char *hint);

/* Lists as text, with spaces between the items. Paths within the root are relative to it. */
const char *shown(Opened *opened, const Strings *strings);
const char *shown_files(Opened *opened, uint32_t set);
const char *shown_class_path(Opened *opened, const ClassPath *class_path); /* a set as <name> */

#endif

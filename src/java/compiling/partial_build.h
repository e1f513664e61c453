/* Compiling changed files of any source sets in the warm javac, against the program's classes. */
#ifndef DEEPREPAIR_JAVA_COMPILING_PARTIAL_BUILD_H
#define DEEPREPAIR_JAVA_COMPILING_PARTIAL_BUILD_H

#include "java/compiling/changed_files.h"

typedef struct {
    const Program *program;
    uint32_t channel;
    const char
        *folder; /* below the program's scratch folder: it is emptied, and gets the plain classes */
    double seconds; /* for each compilation */
    Tracing tracing;
} PartialBuild;

/* Fills a compilation with the guarded classes of all sets, or with the errors of the first set
 * that has any. An error's `source` is then a position in `files`. */
bool partial_build_run(const PartialBuild *build, const ChangedFiles *files, Compilation *result,
                       Error *error);

#endif

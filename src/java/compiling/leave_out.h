/* Compiling a source set that may hold broken files. */
#ifndef DEEPREPAIR_JAVA_COMPILING_LEAVE_OUT_H
#define DEEPREPAIR_JAVA_COMPILING_LEAVE_OUT_H

#include "java/compiling/compiler.h"

typedef struct {
    const char *path;
    const char *error; /* its first, with the line that it is on */
} LeftOut;

/* The files left out so far, over all of a project's sets. */
typedef struct {
    const Project *project;
    Array(LeftOut) files;
    Arena arena;
} Omissions;

/* After a failed compilation of `files` (indices into the set, in the job's order), removes those
 * with errors from the list. Fails if one of them needs a main source that was left out before, if
 * an error belongs to no file, or if no file would remain of a set that the usual tests need. */
bool leave_out_broken(Omissions *omissions, const SourceSet *set, const Compilation *failed,
                      Indices *files, Error *error);

/* Warns of each file that was left out. */
void leave_out_report(const Omissions *omissions, uint32_t first, const Progress *progress);

/* Fails with the first omission's error. */
bool leave_out_refuse(const Omissions *omissions, Error *error);

void leave_out_free(Omissions *omissions);

#endif

/* The record of a finished build, kept beside its classes so that the next run can skip it. */
#ifndef DEEPREPAIR_JAVA_COMPILING_BUILD_RECORD_H
#define DEEPREPAIR_JAVA_COMPILING_BUILD_RECORD_H

#include "java/compiling/program.h"

/* Sets the program's `setup` and `fingerprint`. */
void build_fingerprint(Program *program);

/* Of the project's files that are no Java sources, and that no build has made. */
uint64_t build_stamp_other_files(const Program *program);

/* Fills the sets and the omissions, and sets `is_reused` or `is_updated`. It sets neither if the
 * record is of another setup or worker, the classes have been touched, or an edit may concern files
 * that have not changed. */
void build_recall(Program *program);

bool build_remember(const Program *program, Error *error);

#endif

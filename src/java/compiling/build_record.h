/* The record of a finished build, kept beside its classes so that the next run can skip it. */
#ifndef DEEPREPAIR_JAVA_COMPILING_BUILD_RECORD_H
#define DEEPREPAIR_JAVA_COMPILING_BUILD_RECORD_H

#include "java/compiling/program.h"

/* Of the sources, their options and libraries, and the JDK. */
uint64_t build_fingerprint(const Program *program);

/* Fills each set's files, class names and facts, and the omissions. False, with nothing changed, if
 * the record is not of this fingerprint and worker, or the classes have been touched. */
bool build_recall(Program *program);

bool build_remember(const Program *program, Error *error);

#endif

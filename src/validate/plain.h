/* The slow reference: a javac process and a new JVM for each candidate. */
#ifndef DEEPREPAIR_VALIDATE_PLAIN_H
#define DEEPREPAIR_VALIDATE_PLAIN_H

#include "validate/executor.h"
#include "validate/validation_queue.h"

/* Compiles the patched file and runs the failing tests. The other tests are left to confirmation.
 */
bool plain_judge(Executor *executor, ValidationQueue *queue, uint32_t candidate, Error *error);

/* As javac_compile_patch. Leaves VERDICT_NONE if the patch compiles. */
bool plain_compile(Patch patch, TestJvm *jvm, Arena *arena, ValidationResult *result, Error *error);

/* Runs the tests in a new JVM of that kind, for their suite. */
bool plain_run(const Goal *goal, TestJvm jvm, Budget budget, Rerun *rerun, Error *error);

#endif

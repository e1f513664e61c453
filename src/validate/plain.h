/* The slow reference: a javac process and a new JVM for each candidate. */
#ifndef DEEPREPAIR_VALIDATE_PLAIN_H
#define DEEPREPAIR_VALIDATE_PLAIN_H

#include "model/edit.h"
#include "validate/test_schedule.h"
#include "validate/verdict.h"

/* Compiles the patched file and runs the failing tests. The other tests are left to confirmation.
 */
bool plain_judge(Workspace *workspace, const TestSchedule *schedule, Patch patch,
                 ValidationOptions options, ValidationResult *result, Error *error);

/* Runs the tests in a new JVM of that kind, for their suite. */
bool plain_run(const TestSchedule *schedule, TestJvm jvm, Budget budget, Rerun *rerun,
               Error *error);

#endif

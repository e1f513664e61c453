/* An earlier run can leave a library in a state in which a test fails whatever the candidate is. So
 * when a failing test fails in a new way, we check that the original still fails in the old one. */
#ifndef DEEPREPAIR_VALIDATE_JVM_CHECK_H
#define DEEPREPAIR_VALIDATE_JVM_CHECK_H

#include "validate/executor.h"

/* For a run of failing tests that has just ended. Sets `was_polluted` if the JVM was to blame and
 * has been replaced; the run must then be repeated. A failure is checked the first time, and at
 * each doubling of its count. */
bool jvm_check(Executor *executor, const Rerun *rerun, bool *was_polluted, Error *error);

#endif

/* An earlier run can leave a library in a state in which a test fails whatever the candidate is,
 * and so can a sandbox whose static state was restored. So when a failing test fails in a new way,
 * we check that the original still fails in the old one. */
#ifndef DEEPREPAIR_VALIDATE_JVM_CHECK_H
#define DEEPREPAIR_VALIDATE_JVM_CHECK_H

#include "validate/executor.h"

typedef enum {
    JVM_IS_SOUND,
    JVM_WAS_TO_BLAME, /* and that is mended: the run must be repeated */
    JVM_IS_IN_DOUBT,  /* the original does not get as far: only a run in a new sandbox can tell */
} JvmFinding;

/* For a run of failing tests that has just ended. A failure is checked the first time, and at each
 * doubling of its count. `cause` starts at 0 for each candidate, and keeps what its last failure
 * threw. Later tests that throw the same need no check of their own, unless they got further. */
bool jvm_check(Executor *executor, const Rerun *rerun, uint64_t *cause, JvmFinding *finding,
               Error *error);

#endif

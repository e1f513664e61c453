/* Running chosen failing tests on other classes, such as an earlier revision's, for each test's
 * own outcome and not for a verdict. */
#ifndef DEEPREPAIR_VALIDATE_TRIAL_H
#define DEEPREPAIR_VALIDATE_TRIAL_H

#include "validate/executor.h"

typedef struct {
    const ClassFiles *classes; /* guarded, and */
    const char *folder;        /* plain, as partial_build_run leaves them */
    const Indices *tests;      /* class by class */
    bool stops_at_failure;
    Indices passed;            /* set, ascending; the caller frees it */
    uint32_t failed_otherwise; /* set: how many failed, but not as they do today */
    uint32_t hung;             /* set: how many */
    const char *skipped;       /* set: the first that skipped itself or is gone, or NULL */
} TestTrial;

/* In new sandboxes, or with `is_plain` in new JVMs. */
bool trial_run(Executor *executor, bool is_plain, TestTrial *trial, Error *error);

#endif

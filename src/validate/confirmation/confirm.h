/* The last word on a patch where no build has it: its real text, javac, a new JVM, and every test
 * in its usual order. */
#ifndef DEEPREPAIR_VALIDATE_CONFIRMATION_CONFIRM_H
#define DEEPREPAIR_VALIDATE_CONFIRMATION_CONFIRM_H

#include "model/edit.h"
#include "validate/test_schedule.h"
#include "validate/verdict.h"

typedef struct {
    Workspace *workspace;
    Spectrum *spectrum;     /* a test that fails without the patch too is set aside in it */
    TestSchedule *schedule; /* a test that refutes a patch moves to its front */
    double timeout;
    const Strings *classes; /* if not NULL, only these and their nested classes are run */
} Confirmation;

bool confirm_patch(const Confirmation *confirmation, Patch patch, Verdict *verdict, Error *error);

#endif

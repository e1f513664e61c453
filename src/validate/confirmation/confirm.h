/* The last word on a patch where no build has it: its real text, javac, a new JVM, and every test
 * in its usual order. */
#ifndef DEEPREPAIR_VALIDATE_CONFIRMATION_CONFIRM_H
#define DEEPREPAIR_VALIDATE_CONFIRMATION_CONFIRM_H

#include "model/edit.h"
#include "validate/goal.h"
#include "validate/verdict.h"

typedef struct {
    Workspace *workspace;
    Goal *goal;             /* a test that refutes a patch moves to its front */
    Arena *arena;           /* for the reason */
    const Strings *classes; /* if not NULL, only these and their nested classes are run */
} Confirmation;

bool confirm_patch(const Confirmation *confirmation, Patch patch, ValidationResult *result,
                   Error *error);

#endif

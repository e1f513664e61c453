/* The last word on a patch: its real text, javac, a new JVM, and every test in its usual order. */
#ifndef DEEPREPAIR_VALIDATE_CONFIRM_H
#define DEEPREPAIR_VALIDATE_CONFIRM_H

#include "model/edit.h"
#include "validate/roster.h"
#include "validate/verdict.h"

typedef struct {
    Lane *lane;
    Spectrum *spectrum; /* a test that fails without the patch too is set aside in it */
    Roster *roster;     /* a test that refutes a patch moves to its front */
    double timeout;
} Court;

bool confirm_patch(const Court *court, Patch patch, Verdict *verdict, Error *error);

#endif

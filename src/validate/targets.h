/* The failing tests' verdict on a candidate, however they are run. */
#ifndef DEEPREPAIR_VALIDATE_TARGETS_H
#define DEEPREPAIR_VALIDATE_TARGETS_H

#include "validate/roster.h"
#include "validate/verdict.h"

typedef struct {
    const Roster *roster;
    Patch patch;
    bool wants_gain; /* then it is not enough to know that one of them fails */
    /* Sets the budget, and runs tests with the patch and with no trace of earlier runs. */
    bool (*run)(void *context, Rerun *rerun, Error *error);
    void *context;
} Trial;

/* Gives VERDICT_PASSES, VERDICT_FAILS or VERDICT_HANGS, or with a gain also VERDICT_PARTIAL. */
bool targets_judge(const Trial *trial, Ruling *ruling, Error *error);

/* Whether a run of the targets could show anything of use. */
bool targets_reach(const Trial *trial);

#endif

/* What became of a candidate. The numbers are stored in the journal. */
#ifndef DEEPREPAIR_VALIDATE_VERDICT_H
#define DEEPREPAIR_VALIDATE_VERDICT_H

#include "search/candidate.h"

typedef enum {
    VERDICT_NONE,      /* not judged */
    VERDICT_BROKEN,    /* it does not compile */
    VERDICT_UNREACHED, /* it compiles, but a failing test never comes to it */
    VERDICT_FAILS,     /* a failing test still fails */
    VERDICT_HANGS,     /* a test ran out of steps or time */
    VERDICT_BREAKS,    /* some or all failing tests pass, and another test fails */
    VERDICT_PARTIAL,   /* some failing tests pass, and no other test fails */
    VERDICT_PASSES,    /* all that was run passes; the whole suite has yet to confirm it */
    VERDICT_CONFIRMED,
    VERDICT_JAVAC_CRASHED, /* or took too long; it says nothing of the candidate, and is not stored
                            */
    VERDICTS
} Verdict;

typedef struct {
    Verdict verdict;
    FixedTests fixed; /* if it was asked for */
} ValidationResult;

/* What is asked of a verdict. */
typedef struct {
    double deadline;      /* on clock_now() */
    bool extended_budget; /* with budgets that only an endless test exceeds */
    bool wants_fixed_tests;
} ValidationOptions;

#endif

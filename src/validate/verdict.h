/* What became of a candidate. The numbers are stored in the journal. */
#ifndef DEEPREPAIR_VALIDATE_VERDICT_H
#define DEEPREPAIR_VALIDATE_VERDICT_H

#include "search/candidate.h"

typedef enum {
    VERDICT_NONE,      /* not judged */
    VERDICT_BROKEN,    /* it does not compile */
    VERDICT_UNREACHED, /* it compiles, but a target never comes to it */
    VERDICT_FAILS,     /* a target still fails */
    VERDICT_HANGS,     /* a test ran out of steps or time */
    VERDICT_BREAKS,    /* some or all targets pass, and another test fails */
    VERDICT_PARTIAL,   /* some targets pass, and no other test fails */
    VERDICT_PASSES,    /* all that was run passes; the whole suite has yet to confirm it */
    VERDICT_CONFIRMED,
    VERDICTS
} Verdict;

typedef struct {
    Verdict verdict;
    Gain gain; /* if it was asked for */
} Ruling;

/* What is asked of a verdict. */
typedef struct {
    double deadline; /* on clock_now() */
    bool patient;    /* with budgets that only an endless test exceeds */
    bool wants_gain;
} Terms;

#endif

/* What became of a candidate. The numbers are stored in the journal. */
#ifndef DEEPREPAIR_VALIDATE_VERDICT_H
#define DEEPREPAIR_VALIDATE_VERDICT_H

#include "java/running/runner.h"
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
    /* If it was asked for. With VERDICT_HANGS it is FAILS_LATER or nothing, and tells whether the
     * failing tests had got further than without the candidate. */
    FixedTests fixed;
    /* Of a rejection, if it was asked for: "does not compile: " and javac's message, or as
     * goal_describe_miss gives it. */
    const char *reason;
    const char *broken; /* with that, for VERDICT_BREAKS: the name of the test, if it is known */
} ValidationResult;

typedef enum {
    BUDGET_USUAL,
    BUDGET_WIDER,
    BUDGET_FULL,
    BUDGET_UNLIMITED, /* but for the time after which a test is endless; so exceeding it is a
                         failure */
    BUDGETS
} Budget;

/* What is asked of a verdict. */
typedef struct {
    double deadline; /* on clock_now() */
    Budget budget;
    bool wants_fixed_tests;
    bool defers_long_tests;    /* to confirmation, until one of them refutes a patch there */
    bool doubts_rejections;    /* it recalls no verdict, and checks each test that rejects for
                                  flakiness */
    bool defers_passing_tests; /* all of them, to confirmation */
    Arena *reasons; /* NULL, or for the reasons: then one job judges each candidate by itself */
} ValidationOptions;

/* The start of a message, to stand in a reason. */
const char *reason_in_one_line(Text message, Arena *arena);

/* "it expects 1, and gets 2", the exception with its message, or "it does not end". */
const char *failure_in_one_line(Outcome outcome, const char *exception, const char *message,
                                Arena *arena);

#endif

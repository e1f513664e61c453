/* What one request asks of a version of the program: some failing tests must pass, or none, and
 * the passing tests must go on passing. It also tells which tests a candidate meets, in what order
 * and for how long. Threads share a goal. */
#ifndef DEEPREPAIR_VALIDATE_GOAL_H
#define DEEPREPAIR_VALIDATE_GOAL_H

#include "history/regression.h"
#include "testing/first_failure.h"
#include "validate/verdict.h"

/* What a sandbox that loads the libraries adds to a budget. */
enum { LIBRARY_LOADING_SECONDS = 5 };

/* Whether a passing test also passes with no test before it. */
typedef enum { INDEPENDENCE_UNKNOWN, PASSES_ALONE, FAILS_ALONE } Independence;

typedef struct {
    _Atomic(Independence) independence;
    _Atomic(uint64_t) steps;
    atomic_uint kills;
    atomic_bool always; /* it refuted a patch in confirmation, so it reaches every edit */
    atomic_bool wavers; /* it has failed and then passed with one candidate */
    atomic_bool needs_new_sandbox;
    atomic_bool is_unsteady; /* a failing test that fails in several ways even in a new JVM */
    atomic_uint advances;    /* of a failing test: the candidates with which it failed further on */
    FirstFailure first_failure; /* of a failing test */
} TestStats;

/* Set the first six fields, and open it. */
typedef struct {
    const Model *model;
    Spectrum *spectrum;           /* a test that proves flaky is set aside in it */
    double timeout;               /* for a test without a patch */
    const Indices *chosen;        /* see spectrum_role */
    const Regression *regression; /* or NULL */
    Indices isolations;           /* it takes them over; none for those of the spectrum */
    Indices failing_tests;        /* class by class, the class of the fewest steps first */
    Indices causes; /* for each: the first position whose test throws the same and runs the same */
    _Atomic(double) *setup_seconds; /* of each class, in a new sandbox */
    TestStats *stats;
    atomic_bool uses_spring;     /* a failing test has asked for an application context */
    atomic_bool changes_context; /* and does not repeat itself in it */
    uint64_t aside_hash;         /* of the tests that fail, and need not pass */
} Goal;

void goal_open(Goal *goal);
void goal_close(Goal *goal);

Role goal_role(const Goal *goal, uint32_t test);
Isolation goal_isolation(const Goal *goal, uint32_t test);

/* False if a suite's tests work only in a JVM of their own. */
bool goal_allows_sandboxes(const Goal *goal);

/* "leaves TEST failing: expected:<1> but was:<2>", "breaks TEST: ...", and so on. */
const char *goal_describe_miss(const Goal *goal, uint32_t test, const TestResult *result,
                               Arena *arena);

/* How many tests have rejected candidates, and have since been found unreliable. */
uint32_t goal_count_distrusted(const Goal *goal);

/* Equal for goals whose failing tests give every candidate the same result. */
uint64_t goal_hash_failing(const Goal *goal);

/* Whether the test comes to one of the edits. A static initializer serves every test. Coverage does
 * not show who uses a declaration, so a failing test is taken to reach any REPLACE_TEXT. */
bool goal_reaches(const Goal *goal, uint32_t test, Patch patch);

/* Replaces `tests` by the passing tests that reach a patch: those that have rejected the most
 * candidates first, and then the others class by class, the quickest class first. Returns how many
 * there are of the first kind. */
uint32_t goal_reaching(const Goal *goal, Patch patch, bool defers_long_tests, Indices *tests);

/* Sets the steps, the bytes and the seconds for the rerun's tests. */
void goal_budget(const Goal *goal, Budget budget, Rerun *rerun);

/* The run without a patch that prepares a new JVM for this rerun. It gets the usual steps whatever
 * the rerun has, since an endless test would use up any budget. */
Rerun goal_warm_up(const Goal *goal, const Rerun *rerun);

#endif

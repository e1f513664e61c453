/* Which tests a candidate meets, in what order, and for how long. Threads share a test schedule. */
#ifndef DEEPREPAIR_VALIDATE_TEST_SCHEDULE_H
#define DEEPREPAIR_VALIDATE_TEST_SCHEDULE_H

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

typedef struct {
    const Model *model;
    const Spectrum *spectrum;
    double timeout;        /* for a test without a patch */
    Indices failing_tests; /* class by class, the class of the fewest steps first */
    Indices causes; /* for each: the first position whose test throws the same and runs the same */
    _Atomic(double) *setup_seconds; /* of each class, in a new sandbox */
    TestStats *stats;
    uint32_t last_refuter; /* in a confirmation of ours; NONE if it is unknown */
    bool has_lost_case;    /* then that test did not run, or less often */
} TestSchedule;

void test_schedule_open(TestSchedule *schedule, const Model *model, const Spectrum *spectrum,
                        double timeout);
void test_schedule_close(TestSchedule *schedule);

/* How many tests have rejected candidates, and have since been found unreliable. */
uint32_t test_schedule_count_distrusted(const TestSchedule *schedule);

/* Equal for schedules whose failing tests give every candidate the same result. */
uint64_t test_schedule_hash_failing(const TestSchedule *schedule);

/* Whether the test comes to one of the edits. A static initializer serves every test. Coverage does
 * not show who uses a declaration, so a failing test is taken to reach any REPLACE_TEXT. */
bool test_schedule_reaches(const TestSchedule *schedule, uint32_t test, Patch patch);

/* Replaces `tests` by the passing tests that reach a patch: those that have rejected the most
 * candidates first, and then the others class by class, the quickest class first. Returns how many
 * there are of the first kind. */
uint32_t test_schedule_reaching(const TestSchedule *schedule, Patch patch, bool defers_long_tests,
                                Indices *tests);

/* Sets the steps, the bytes and the seconds for the rerun's tests. */
void test_schedule_budget(const TestSchedule *schedule, Budget budget, Rerun *rerun);

/* The run without a patch that prepares a new JVM for this rerun. It gets the usual steps whatever
 * the rerun has, since an endless test would use up any budget. */
Rerun test_schedule_warm_up(const TestSchedule *schedule, const Rerun *rerun);

#endif

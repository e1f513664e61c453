/* Running known tests again. */
#ifndef DEEPREPAIR_TESTING_RERUN_H
#define DEEPREPAIR_TESTING_RERUN_H

#include "testing/spectrum.h"

typedef struct {
    bool ran;
    Outcome outcome;
    uint64_t exception; /* see exception_hash */
    uint64_t thrower;   /* the hash of frames_thrower */
    uint32_t line;      /* see frames_test_line */
    bool is_timed_out;  /* by a time-out of the test's own */
    uint64_t steps;
    double seconds;
    const char *thrown; /* these five only if the Rerun has an arena */
    const char *message;
    const char *causes;
    const char *frames;
    Attempts attempts; /* with those of its class between tests */
} TestResult;

typedef struct {
    const uint32_t *tests; /* of one class */
    uint32_t count;
    bool stops_at_failure;
    bool traced;            /* for TestResult.thrower and .line */
    bool wants_messages;    /* though it stops at a failure */
    bool after_earlier;     /* as if its tests had `needs_earlier` */
    bool ends_endless_test; /* for the budget: the patch has passed a test that used to hang */
    bool follows_passes;    /* for the executor: the patch has passed all failing tests so far */
    bool in_new_sandbox;    /* likewise */
    bool shares_context;    /* likewise: see context_reuse.h */
    uint64_t steps;
    uint64_t bytes;
    double busy_seconds;
    double idle_seconds;
    double sleep_seconds;
    TestResult *results;  /* one for each test */
    Test *recipients;     /* NULL, or the spectrum's tests, which then get the coverage */
    Visits *visits;       /* NULL, or for those of its only test, in a sandbox that covers */
    Arena *arena;         /* NULL, or for the results' texts */
    Text tracer;          /* see RunRequest; it needs the arena */
    Text trace;           /* set: empty if the JVM died */
    bool died;            /* set: the JVM did */
    double setup_seconds; /* set: those that it took outside its tests; 0 in a new JVM */
    bool used_spring;     /* set: see TestEvent */
    bool had_new_sandbox; /* likewise */
    bool was_restored;
} Rerun;

/* Appends its tests, and the earlier ones that they need, in the order in which they first ran. */
void rerun_list_tests(const Spectrum *spectrum, const Rerun *rerun, Indices *tests);

/* A failure of the class, or of the JVM, is that of each test that had not ended. */
bool rerun_tests(const Spectrum *spectrum, Runner *runner, Rerun *rerun, Error *error);

/* Fills in the class, and the tests of it that must not run; see spectrum_role. Free
 * `request->skip`. */
void rerun_whole_class(const Spectrum *spectrum, const Indices *chosen, uint32_t owner,
                       RunRequest *request);

/* Stands for an exception's class in comparisons. A broken static initializer throws one error at
 * the first test that comes to it and another at the later ones, so those two are equal. */
uint64_t exception_hash(Text class_name);

/* Whether it is the hash of an error for a full stack or heap. */
bool exception_is_exhaustion(uint64_t hash);

bool result_passed(const TestResult *result);

/* Whether they have one outcome, and one class of exception. */
bool results_are_alike(const TestResult *a, const TestResult *b);

#endif

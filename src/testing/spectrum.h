/* The project's tests: how each ended without a patch, what it ran, and what it counts for. */
#ifndef DEEPREPAIR_TESTING_SPECTRUM_H
#define DEEPREPAIR_TESTING_SPECTRUM_H

#include "base/map.h"
#include "java/running/runner.h"
#include "model/statement_set.h"

typedef enum {
    ROLE_PASSING, /* a patch must keep it so */
    ROLE_FAILING, /* a patch must make it pass */
    ROLE_SKIPPED, /* by its framework */
    ROLE_ASIDE,   /* it decides nothing */
    ROLES
} Role;

typedef struct {
    uint32_t owner; /* the TestClass that runs it */
    const char *key;
    const char *name;
    Outcome outcome;
    Role role;
    const char *reason; /* for ROLE_ASIDE: "is flaky", ... */
    uint64_t steps;
    double seconds;
    const char *exception;
    const char *message;
    const char *causes; /* see TestEvent */
    const char *frames;
    uint32_t label;     /* see TestEvent */
    uint32_t runs;      /* that ended; several if its parameters share a key */
    Attempts attempts;  /* without a patch */
    bool needs_service; /* one that edited code may not reach */
    bool times_out;     /* it counts as hung, but waits and then fails by a time-out of its own */
    bool is_endless;    /* see TestEvent; not stored */
    bool sees_probes;   /* it passes only on classes that are not instrumented */
    bool needs_earlier; /* it is run after the tests before it in its class */
    bool needs_new_sandbox; /* a library keeps objects of the project from one run to the next */
    Indices covered;        /* statements, ascending */
    Indices initialized;    /* of a failing test: those that static initializers run for it */
    Visits visits;          /* of the first few failing tests that are quick */
} Test;

typedef struct {
    uint32_t suite;
    const char *name;
    Strings skip_methods; /* the user's exclusions */
    uint64_t setup_steps; /* an upper bound on what it does before its first test */
    double setup_seconds; /* outside its tests */
    double seconds;
    bool is_outdated; /* in an earlier run's spectrum: its tests may end otherwise today */
    bool is_edited;   /* likewise: an edit is the reason for that */
} TestClass;

/* The quickest way of running a suite's tests that gives their true outcomes. */
typedef enum { ISOLATION_CLASSES, ISOLATION_LIBRARIES, ISOLATION_PROCESS, ISOLATIONS } Isolation;

/* A package of the JDK that a suite's JVM must open to the class path. */
typedef struct {
    uint32_t suite;
    const char *package; /* MODULE/PACKAGE */
} OpenPackage;

typedef struct {
    Array(TestClass) classes; /* in the order of running */
    Array(Test) tests;
    Indices isolations;  /* one for each suite */
    Indices initialized; /* statements that ran in a static initializer, ascending */
    Array(OpenPackage) open_packages;
    uint32_t kept;    /* tests whose results are those of an earlier run */
    uint64_t program; /* of a stored one: the fingerprint of the program that it ran */
    Map by_key;
    Arena arena;
} Spectrum;

void spectrum_free(Spectrum *spectrum);

/* The test with this key in the suite, or NONE. */
uint32_t spectrum_find(const Spectrum *spectrum, uint32_t suite, Text key);

/* The class of this name in the suite, or NONE. */
uint32_t spectrum_find_class(const Spectrum *spectrum, uint32_t suite, const char *name);

/* Adds a test that passed and ran nothing, and returns its index. */
uint32_t spectrum_add(Spectrum *spectrum, uint32_t owner, Text key, Text name);

/* The class that runs the test. */
const TestClass *spectrum_owner(const Spectrum *spectrum, uint32_t test);

/* A question may be about only some of the failing tests, and the others then decide nothing.
 * `chosen` ascends, or is NULL for all. */
Role spectrum_role(const Spectrum *spectrum, const Indices *chosen, const Test *test);

uint32_t spectrum_count(const Spectrum *spectrum, Role role);

/* That its classes took in their first run. */
double spectrum_seconds(const Spectrum *spectrum);

/* The tests that a patch must leave passing: the passing and the failing ones. */
uint32_t spectrum_count_deciding(const Spectrum *spectrum);

/* The sum of the hashes of the tests that failed. */
uint64_t spectrum_hash_failed(const Spectrum *spectrum);

/* Appends the tests that have the role, class by class. */
void spectrum_select(const Spectrum *spectrum, Role role, Indices *tests);

bool spectrum_is_first_of_class(const Spectrum *spectrum, uint32_t test);

/* How many of these tests, from the first on, have one owner. */
uint32_t spectrum_same_owner(const Spectrum *spectrum, const uint32_t *tests, uint32_t count);

/* Keeps a test from deciding anything, and warns of it. `reason` outlives the spectrum. */
void spectrum_set_aside(Spectrum *spectrum, uint32_t test, const char *reason,
                        const Progress *progress);

/* Whether it stands for what its class does outside its tests. */
bool test_is_class(const Test *test);

/* Whether it passes, and may be run on each candidate. Other passing tests are for confirmation. */
bool test_checks_candidates(const Test *test);

bool outcome_is_failure(Outcome outcome);

#endif

/* Runs tests in a worker. The JVM starts when it is needed, and its death is an ordinary result:
 * the test in flight fails, and the next request gets a new JVM in the same state. */
#ifndef DEEPREPAIR_JAVA_RUNNING_RUNNER_H
#define DEEPREPAIR_JAVA_RUNNING_RUNNER_H

#include "java/running/test_jvm.h"
#include "java/running/visits.h"

/* The key of what a class does outside its tests starts with this. */
#define CLASS_KEY_MARK '*'

typedef struct {
    const char *class_name;
    Strings only;         /* keys; none for the whole class, and then without */
    Strings skip;         /* these keys, and */
    Strings skip_methods; /* methods whose names fit these patterns */
    bool stops_at_failure;
    bool detailed;     /* with messages and frames, and each test announced before it starts */
    bool traced;       /* with frames at least */
    Text timed_method; /* not empty: a sandbox that covers gives the visits of this test method */
    uint64_t steps;    /* for the whole request */
    uint64_t time_limited_steps; /* for the first few tests with time-outs; 0 for any number */
    uint64_t bytes;              /* for each test: to allocate; 0 for any number */
    double busy_seconds;         /* of work, */
    double idle_seconds;         /* and of waiting */
    double library_seconds; /* if more: for a set-up that is slow outside the project's own code */
    double sleep_seconds;   /* if more: for a test that sleeps, or waits with a time-out */
    Text tracer; /* empty, or what is to listen to traced classes: see inputs/replayer.c */
} RunRequest;

/* Starting a container or an application context may take so many times a test's timeout. */
enum { LIBRARY_SETUP_FACTOR = 6 };

#define UNLIMITED_STEPS ((uint64_t)INT64_MAX)

typedef enum { OUTCOME_PASSED, OUTCOME_FAILED, OUTCOME_SKIPPED, OUTCOME_HUNG, OUTCOMES } Outcome;

typedef enum { EVENT_STARTED, EVENT_ENDED, EVENT_DONE, EVENT_KINDS } EventKind;

/* Valid during the call that it is given to. */
typedef struct {
    EventKind kind;
    Text key;
    Text name;
    Outcome outcome;
    uint32_t label; /* of a generated case: a hash of its arguments, as they are shown; or 0 */
    uint64_t steps;
    double seconds;
    Text exception; /* its class */
    Text message;
    Text causes; /* the messages of the exception's causes, a line each */
    Text frames; /* of the root cause, a line each: class, method and line number, between spaces */
    Indices covered;      /* statements: by the test that ENDED, else by its class between tests */
    Indices initialized;  /* statements that static initializers ran */
    Visits visits;        /* see RunRequest.timed_method */
    bool is_endless;      /* it hung in a loop that had come to the same state twice */
    bool is_ordered;      /* its class declares an order of its tests */
    Attempts attempts;    /* since the event before */
    bool is_sound;        /* at DONE: the JVM can go on */
    bool is_cut_short;    /* at DONE: a test did not come back, and later ones did not run */
    bool used_spring;     /* at DONE: a test has asked for an application context in this sandbox */
    bool had_new_sandbox; /* at DONE: no request before this one has used the sandbox */
    bool was_restored;    /* at DONE: the sandbox's static state was restored, or set up early */
    Text trace;           /* at DONE: what the tracer has heard */
} TestEvent;

/* Returns false to end the request at once, which costs the JVM. */
typedef bool (*TestListener)(void *context, const TestEvent *event);

typedef enum {
    RUN_COMPLETE,
    RUN_CUT_SHORT, /* by a test that did not come back, or by the listener */
    RUN_DIED,      /* the JVM did */
    RUN_ERROR,     /* it could not be started, or the run is stopped */
} RunEnd;

typedef struct Runner Runner;

Runner *runner_new(const TestJvm *jvm);
void runner_free(Runner *runner);

typedef struct {
    const ClassFiles *classes; /* to use in place of the originals; may be NULL */
    bool loads_libraries;      /* anew for each sandbox: slower, but they can see the project */
    bool covers;
} SandboxSetup;

/* For JVM_SANDBOXED: the classes of later candidates. */
void runner_load(Runner *runner, const SandboxSetup *setup);

/* Whether the next requests get a new sandbox. One that is kept has its static state restored. */
typedef enum {
    RENEWAL_IF_NEEDED,
    RENEWAL_ALWAYS,       /* and no class is initialized before the tests come to it */
    RENEWAL_NEVER,        /* for more tests of the same candidate: its traces may stay */
    RENEWAL_NEW_CONTEXT,  /* as RENEWAL_ALWAYS, and the steps that start Spring's context are not
                             counted */
    RENEWAL_KEEP_CONTEXT, /* such a sandbox stays just as it is, unless that start ran an edited
                             member */
} Renewal;

typedef struct {
    uint32_t schema; /* NONE in these three selects the original */
    uint32_t variant;
    uint32_t member; /* of the model: the one that is edited */
    Renewal renewal;
    const char *test_class; /* that will run next */
} VariantSelection;

/* For JVM_SANDBOXED: the next requests are for this candidate, and see nothing of earlier ones. */
void runner_select(Runner *runner, const VariantSelection *selection);

/* For JVM_SANDBOXED: later loads, selections and requests are for this slot. Each has sandboxes of
 * its own. At first there is only number 0, and dropping the others turns back to it. */
void runner_turn_to(Runner *runner, uint32_t slot);
void runner_drop_slots(Runner *runner);

/* Ends the JVM, so that the next request gets a new one. */
void runner_stop(Runner *runner);

/* Later requests have this access. That ends the JVM, unless it comes to the same. */
void runner_set_access(Runner *runner, AccessLevel access);

/* Whether the next request finds a JVM that has run tests before. */
bool runner_is_warm(const Runner *runner);

RunEnd runner_run(Runner *runner, const RunRequest *request, TestListener listener, void *context,
                  Error *error);

/* Reads one message of a worker into an event whose lists are reused. False if it is malformed. */
bool test_event_parse(Text message, uint32_t statements, TestEvent *event);

#endif

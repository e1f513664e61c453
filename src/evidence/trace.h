/* What one run of a test did on traced classes: its literals, the calls that it made of main code,
 * the values that it asserted on, and the calls and lines of the edited methods. */
#ifndef DEEPREPAIR_EVIDENCE_TRACE_H
#define DEEPREPAIR_EVIDENCE_TRACE_H

#include "testing/rerun.h"

typedef enum {
    TRACED_LITERAL,
    TRACED_TEST_CALL,
    TRACED_ASSERTION, /* its arguments stand as its result */
    TRACED_METHOD,
    TRACED_KINDS
} TraceEventKind;

typedef enum {
    LITERAL_BOOLEAN,
    LITERAL_CHAR,
    LITERAL_BYTE, /* or a short */
    LITERAL_INT,
    LITERAL_LONG,
    LITERAL_FLOAT,
    LITERAL_DOUBLE,
    LITERAL_STRING,
    LITERAL_TYPES
} LiteralType;

typedef enum { ENDING_RETURNED, ENDING_RETURNED_VALUE, ENDING_THREW, ENDING_HUNG, ENDINGS } Ending;

/* A field of the receiver or its class, or an argument, that holds something else after a call. */
typedef struct {
    const char *name;
    const char *value;
    uint64_t hash;
} StateChange;

typedef struct {
    TraceEventKind kind;
    const char *site; /* as a line of a stack trace: see frames_next */
    const char *text; /* a literal's value, with booleans and characters as numbers; or the call */
    LiteralType type; /* of a literal */
    /* Equal in two runs for the nth call at one site with the same receiver and arguments. */
    uint64_t key;
    bool reaches_edit; /* an edited method was called during it */
    Ending ending;
    const char *result;   /* the value, or the exception's class */
    uint64_t result_hash; /* of the ending too */
    uint64_t state_hash;
    Array(StateChange) changes;
} TraceEvent;

/* A line is its number, and above these bits the position of its method in Tracing.methods. */
enum { TRACE_LINE_BITS = 20 };

/* Its lists are in an arena. Calls stand in the order of their ends. The last event is the test
 * itself, with an empty site, unless the run was cut short. */
typedef struct {
    bool ran;
    bool is_hung;
    Array(TraceEvent) events;
    Indices lines; /* ascending */
    uint64_t steps;
} Trace;

/* A recording that is missing or malformed gives a trace that did not run. */
Trace trace_read(Text recording, const TestResult *result, const char *test_name, Arena *arena);

/* A key for maps of sites. */
uint64_t trace_event_site(const TraceEvent *event);

/* A hash of all that the test could see, but at noisy sites only of how results read. */
uint64_t trace_hash_results(const Trace *trace, const Map *noisy_sites);

/* Whether the call hung, or threw what code does not throw on purpose. */
bool trace_event_crashed(const TraceEvent *event);

#endif

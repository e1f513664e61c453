/* What a test did as it is, on traced classes. */
#ifndef DEEPREPAIR_INPUTS_RECORDING_H
#define DEEPREPAIR_INPUTS_RECORDING_H

#include "inputs/input.h"

/* A line is its number, and above these bits the position of its method in Tracing.methods. */
enum { TRACE_LINE_BITS = 20 };

typedef struct {
    InputCall call;
    bool changes;   /* its receiver or an argument */
    bool uses_mock; /* as its receiver */
    bool reaches_edit;
    bool threw;
    bool is_known; /* it can be made again: its objects have a known origin */
    uint64_t steps;
} RecordedCall;

/* Its lists are in an arena. */
typedef struct {
    bool ran;
    Indices lines; /* of the edited methods, ascending */
    Array(RecordedCall)
        calls;              /* the outermost ones of the test's own classes, if they were wanted */
    uint32_t first_of_body; /* NONE if the test's method was not seen to begin */
} Recording;

/* One that is missing or malformed did not run. */
Recording recording_read(Text bytes, Api *api, Arena *arena);

#endif

/* The runs on which patches are compared: tests as they are, and with one thing varied. */
#ifndef DEEPREPAIR_EVIDENCE_INPUTS_H
#define DEEPREPAIR_EVIDENCE_INPUTS_H

#include "evidence/trace.h"
#include "validate/goal.h"

typedef struct {
    uint32_t test;
    Variation variation;
    const TraceEvent *varied; /* the literal or the call, in the test's own trace; or NULL */
} Input;

typedef Array(Input) Inputs;

/* Appends a few failing tests, and then in turn quick passing tests that reach each patch. */
void inputs_choose_tests(const Goal *goal, const Patch *patches, uint32_t count, Inputs *inputs);

/* Appends variations of the inputs so far, which have these traces. Failing and passing tests take
 * turns, and what stands just before a call that reaches an edit is varied most often. */
void inputs_add_variations(const Spectrum *spectrum, const Trace *traces, uint64_t seed,
                           Arena *arena, Inputs *inputs);

/* "CartTest::total with -1 in place of 3 in line 12" */
const char *input_describe(const Spectrum *spectrum, const Input *input, Arena *arena);

#endif

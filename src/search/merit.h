/* How good an adequate patch looks, and why. */
#ifndef DEEPREPAIR_SEARCH_MERIT_H
#define DEEPREPAIR_SEARCH_MERIT_H

#include "search/brief.h"
#include "search/candidate.h"

/* In the methods that a patch edits. */
typedef struct {
    uint32_t observed; /* passing tests, of which */
    uint32_t changed;  /* so many run other statements than they did */
    uint32_t dead;     /* statements that tests ran, and now none does */
} Behaviour;

typedef struct {
    float score; /* the candidate's cost and its penalties: the lower the better */
    Behaviour behaviour;
    uint32_t tokens; /* added and removed */
    bool removes;
    bool copies_test;     /* it brings in a constant of a failing test */
    uint64_t kind;        /* equal for patches that differ only in form */
    uint32_t equivalents; /* those that were merged into it */
} Merit;

Merit merit_assess(const Brief *brief, const Candidate *candidate, Behaviour behaviour);

/* Appends a sentence for each thing that speaks for or against it. */
void merit_explain(const Brief *brief, const Candidate *candidate, const Merit *merit, Arena *arena,
                   Strings *reasons);

/* Why it looks fitted to the tests rather than right, or NULL. */
const char *merit_doubt(const Merit *merit);

#endif

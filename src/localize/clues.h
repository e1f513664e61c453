/* What the failures say beside their coverage: where they were thrown, what the tests name, and
 * what was changed since they passed. */
#ifndef DEEPREPAIR_LOCALIZE_CLUES_H
#define DEEPREPAIR_LOCALIZE_CLUES_H

#include "localize/change_relations.h"
#include "testing/mismatch.h"
#include "testing/spectrum.h"

typedef enum {
    FAULT_OTHER,
    FAULT_NULL,
    FAULT_CAST,
    FAULT_INDEX,
    FAULT_ARITHMETIC,
    FAULT_WRAPPED, /* one of the four before, inside an exception that does not say which */
} Fault;

/* A statement that was running when a failing test failed. */
typedef struct {
    uint32_t statement;
    uint32_t depth; /* the project's frames inside it */
    Fault fault;
    const char *exception; /* may be NULL */
} FailureFrame;

typedef struct {
    const Spectrum *spectrum;
    const Indices *chosen; /* see spectrum_role */
    Array(FailureFrame) failure_frames;
    Strings expected; /* the exceptions that they catch or expect, qualified if imported */
    Array(Mismatch) mismatches;   /* of the first few failed assertions */
    Map words;                    /* by text_hash: the tokens of the failing tests' methods, and */
    Map last_words;               /* those on the lines that failed */
    const Regression *regression; /* NULL unless one of the failing tests passed before it */
    Relation *relations;          /* then of each statement */
    Arena arena;
} Clues;

/* Fills zeroed clues, which borrow the last three arguments. The last two may be NULL. */
void clues_gather(Clues *clues, const Program *program, const Spectrum *spectrum,
                  const Indices *chosen, const Regression *regression);
void clues_free(Clues *clues);

/* Whether the test is among the failures that they explain, and how many tests are. */
bool clues_explain(const Clues *clues, const Test *test);
uint32_t clues_count_failing(const Clues *clues);

/* The innermost frame of the statement, or NULL. */
const FailureFrame *clues_failure_frame(const Clues *clues, uint32_t statement);

/* Whether a failing test threw for this fault while the statement was running. */
bool clues_saw_fault(const Clues *clues, uint32_t statement, Fault fault);

Relation clues_relation(const Clues *clues, uint32_t statement);

bool clues_mention(const Clues *clues, Text token);

/* How many times likelier than its coverage says the statement is to be at fault: at least 1. */
double clues_weigh(const Clues *clues, const Model *model, uint32_t statement);

#endif

/* Inputs with what a patch must give on them: the user's answers, and those on which some patch has
 * done harm. Checking them is far cheaper than searching for inputs. */
#ifndef DEEPREPAIR_EVIDENCE_EXPECTATIONS_H
#define DEEPREPAIR_EVIDENCE_EXPECTATIONS_H

#include "evidence/evidence.h"
#include "evidence/questions.h"
#include "inputs/replayer.h"
#include "validate/validator.h"

/* Results are keys: see input_result_key. With HARM_CRASH, any crash is refused. */
typedef struct {
    Harm harm; /* that a patch does if it falls short */
    uint32_t test;
    Text input;
    const char *call;
    Strings *accepted; /* none for any */
    Strings *refused;
    float support; /* of the chosen option, for a patch that meets it */
    /* It was answered for other failing tests, so it holds only where the original meets it. */
    bool is_of_other_fault;
} Expectation;

/* A zeroed one is empty. */
typedef struct {
    Array(Expectation) list;
    Indices tests; /* that they stem from */
    Arena arena;
} Expectations;

void expectations_free(Expectations *expectations);

/* Adds one that accepts everything, unless it is there already: then NULL. */
Expectation *expectations_add(Expectations *expectations, Harm harm, uint32_t test, Text input,
                              const char *call);

/* Those of the answered questions whose test classes are still there. */
void expectations_add_answers(Expectations *expectations, const Answers *answers, const Goal *goal);

/* Adds to one evidence for each version from the second on, at most so many. An input that the
 * original can no longer run says nothing. */
bool expectations_check(const Expectations *expectations, Replayer *replayer, Evidence *evidence,
                        uint32_t count, Arena *arena);

/* The same for patches, without an experiment. */
bool expectations_screen(const Expectations *expectations, Validator *validator,
                         const Patch *patches, Evidence *evidence, uint32_t count, Arena *arena,
                         Error *error);

#endif

/* Judges candidates for one request, on a pool's jobs. A verdict depends on the goal and the
 * candidate alone: not on its batch, its job or what ran before it. */
#ifndef DEEPREPAIR_VALIDATE_VALIDATOR_H
#define DEEPREPAIR_VALIDATE_VALIDATOR_H

#include "validate/confirmation/build_check.h"
#include "validate/trial.h"
#include "validate/validation_queue.h"

typedef enum { VALIDATE_FAST, VALIDATE_PLAIN, VALIDATE_MODES } ValidateMode;

/* Fill it in, and open it. It must not move then, and has its executors to itself. */
typedef struct {
    Executor *executors;
    uint32_t jobs;
    Goal goal;
    const Progress *progress; /* stopping it cancels this request alone */
    ValidateMode mode;
    Journal *journal;  /* may be NULL */
    BuildCheck *build; /* likewise: then a JVM of ours confirms patches */
} Validator;

void validator_open(Validator *validator);
void validator_close(Validator *validator);

/* Gives the verdicts that the validation queue wants, short of VERDICT_CONFIRMED. At its deadline,
 * the candidates in flight are broken off and get none. */
bool validator_judge(Validator *validator, ValidationQueue *queue, Error *error);

/* The same for one candidate, with no deadline. */
bool validator_judge_one(Validator *validator, const Candidate *candidate,
                         ValidationOptions options, ValidationResult *result, Error *error);

/* Gives VERDICT_CONFIRMED, or what refutes the candidate, with a reason in the arena. */
bool validator_confirm(Validator *validator, const Candidate *candidate, Arena *arena,
                       ValidationResult *result, Error *error);

bool validator_try(Validator *validator, const Version *version, TestTrial *trial, Error *error);

Costs validator_costs(const Validator *validator);

/* Appends the failing tests whose bits are set. */
void validator_list_fixed(const Validator *validator, FixedTests fixed, Indices *tests);

#endif

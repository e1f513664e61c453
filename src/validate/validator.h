/* Judges candidates on all jobs. A verdict depends on the candidate alone: not on its batch, its
 * job or what ran before it. */
#ifndef DEEPREPAIR_VALIDATE_VALIDATOR_H
#define DEEPREPAIR_VALIDATE_VALIDATOR_H

#include "search/ranking/patch_score.h"
#include "testing/spectrum.h"
#include "validate/confirmation/build_check.h"
#include "validate/costs.h"
#include "validate/trial.h"
#include "validate/validation_queue.h"

typedef enum { VALIDATE_FAST, VALIDATE_PLAIN, VALIDATE_MODES } ValidateMode;

typedef struct {
    Workspace *workspaces;
    uint32_t jobs;
    Spectrum *spectrum; /* with at least one failing test */
    ValidateMode mode;
    double timeout;    /* for a test without a patch */
    Journal *journal;  /* may be NULL */
    BuildCheck *build; /* likewise: then a JVM of ours confirms patches */
} ValidatorSetup;

typedef struct Validator Validator;

Validator *validator_new(const ValidatorSetup *setup);
void validator_free(Validator *validator);

/* Gives the verdicts that the validation queue wants, short of VERDICT_CONFIRMED. At its deadline,
 * the candidates in flight are broken off and get none. */
bool validator_judge(Validator *validator, ValidationQueue *queue, Error *error);

/* Turns VERDICT_PASSES into VERDICT_CONFIRMED, or into what refutes it. */
bool validator_confirm(Validator *validator, const Candidate *candidate, Verdict *verdict,
                       Error *error);

/* See test_schedule_reaches. */
bool validator_reaches(const Validator *validator, uint32_t test, Patch patch);

bool validator_try(Validator *validator, TestTrial *trial, Error *error);

/* See test_schedule_hash_failing. */
uint64_t validator_hash_failing(const Validator *validator);

/* Sets how many there are: none if the tests do not work in a sandbox. */
Executor *validator_executors(const Validator *validator, uint32_t *count);

/* For the candidate that the latest confirmation refuted: "breaks CLASS::METHOD", and so on. */
const char *validator_describe_refutation(const Validator *validator, const Candidate *candidate,
                                          Verdict verdict, Arena *arena);

/* See test_schedule_count_distrusted. */
uint32_t validator_count_distrusted(const Validator *validator);

Costs validator_costs(const Validator *validator);

/* Appends the failing tests whose bits are set. */
void validator_list_fixed(const Validator *validator, FixedTests fixed, Indices *tests);

/* Fills a zeroed behaviour for each candidate. Nothing is observed after the deadline, of tests
 * that do not work in a sandbox, or of a method that probes make too large. `relations` are those
 * to a breaking change, or NULL. */
bool validator_observe(Validator *validator, const Candidates *candidates,
                       const Relation *relations, double deadline, Behaviour *behaviours,
                       Error *error);

#endif

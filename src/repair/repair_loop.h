/* One search for patches: it feeds a strategy's candidates to a validator. Verdicts are taken in
 * the order of the candidates, so the result does not depend on which job is quicker. */
#ifndef DEEPREPAIR_REPAIR_REPAIR_LOOP_H
#define DEEPREPAIR_REPAIR_REPAIR_LOOP_H

#include "repair/adequate_patches.h"
#include "repair/session.h"
#include "validate/validator.h"

typedef struct {
    uint64_t attempts;
    uint64_t fitting;
    uint64_t compiled;
    uint64_t tested;
    uint64_t adequate;
} Counts;

typedef enum { STOP_PATCHES, STOP_TIME, STOP_ATTEMPTS, STOP_USED_UP, STOP_INTERRUPTED, STOPS } Stop;

/* "max-patches", "time-limit", ...: the names in report.json. */
extern const char *const STOP_NAMES[STOPS];

typedef struct {
    AdequatePatches patches; /* the best first */
    Candidate
        partial; /* the first of those that repair the most failing tests and break nothing, and */
    Indices repaired; /* those failing tests; none if there is no such candidate */
    Counts counts;
    uint64_t verdicts[VERDICTS];
    uint64_t judged; /* in this run, as opposed to remembered */
    Stop stop;
    double search_seconds;
    double confirm_seconds;
    Arena arena;
} Findings;

typedef struct {
    SearchSettings search;
    double seconds; /* a confirmation that has begun may outlast them */
    uint64_t most_attempts;
    uint64_t most_candidates; /* that fit; running out of them counts as out of attempts */
    uint32_t most_patches;
    uint32_t most_confirmed; /* for measurements: the patches after so many are let off */
    /* Optional: called when there are new patches, but perhaps not for the last. */
    bool (*on_patch)(void *context, const Findings *findings, Error *error);
    /* Optional: called with each result, in order. */
    void (*on_result)(void *context, const Candidate *candidate, ValidationResult result);
    void *context;
} LoopOptions;

LoopOptions loop_options(void);

/* Fills zeroed findings, also when it is interrupted or fails. */
bool loop(const Session *session, Validator *validator, const LoopOptions *options,
          Findings *findings, Error *error);

void findings_free(Findings *findings);

#endif

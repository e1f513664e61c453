/* One search for patches: it feeds a strategy's candidates to a validator. Verdicts are taken in
 * the order of the candidates, so the result does not depend on which job is quicker. */
#ifndef DEEPREPAIR_REPAIR_REPAIR_LOOP_H
#define DEEPREPAIR_REPAIR_REPAIR_LOOP_H

#include "repair/findings.h"
#include "session/session.h"
#include "validate/validator.h"

typedef struct {
    SearchSettings search;
    double seconds;          /* a confirmation that has begun may outlast them */
    double doubt_seconds;    /* so many of them may go to a search whose first patch is in doubt */
    uint64_t least_attempts; /* before which no patch is taken */
    uint64_t most_attempts;
    uint64_t most_candidates; /* that fit; running out of them counts as out of attempts */
    uint32_t most_patches;
    uint32_t most_confirmed; /* for measurements: the patches after so many are not confirmed */
    /* If not 0: once a candidate repairs one of the session's groups of failures, the search for a
     * patch of all gets only this share of the time and the attempts. */
    double share_after_group;
    bool refuses_reverts;
    bool explains;          /* it notes leads and near misses */
    bool rates;             /* with auto: it ranks by confidence, */
    bool seeks_rivals;      /* and goes on for a while after the first adequate patch */
    bool expects_answers;   /* they will settle a doubt, unless the patch does harm */
    const Answers *answers; /* may be NULL */
    /* Optional: called when there are new patches, but perhaps not for the last. */
    bool (*on_patch)(void *context, const Findings *findings, Error *error);
    /* Optional: called with a first patch whose confirmation is far off, perhaps from another
     * thread. */
    void (*on_unconfirmed)(void *context, const Candidate *candidate);
    /* Optional: called with a confirmed patch that a rival may still replace. */
    void (*on_doubt)(void *context, const AdequatePatch *patch);
    /* Optional: another source of candidates, which is asked before each window. They must live as
     * long as the loop. While it returns true the loop goes on, so it should wait a moment for
     * them. */
    bool (*offer)(void *context, Candidates *candidates);
    /* Optional: called with each result, in order. */
    void (*on_result)(void *context, const Candidate *candidate, ValidationResult result);
    void *context;
} LoopOptions;

LoopOptions loop_options(void);

/* A share of a limit on attempts. No limit stays none. */
uint64_t attempts_share(uint64_t attempts, double share);

/* Fills zeroed findings, also when it is interrupted or fails. */
bool repair_loop_run(const Session *session, Validator *validator, const LoopOptions *options,
                     Findings *findings, Error *error);

#endif

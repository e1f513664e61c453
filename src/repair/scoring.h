/* Turns the candidates that passed their tests into scored patches. */
#ifndef DEEPREPAIR_REPAIR_SCORING_H
#define DEEPREPAIR_REPAIR_SCORING_H

#include "repair/findings.h"
#include "validate/validator.h"

typedef struct {
    const SearchContext *context;
    Validator *validator;
    const Progress *progress;
    Findings *findings; /* it holds the patches' texts, and is charged the time past a deadline */
    bool refuses_reverts;
    float revert_score; /* of the worst revert that has passed, or 0 */
} Scoring;

/* Appends them in their order. Past the deadline, as many are observed as confirmation chooses
 * from. The paper's strategies give no scores. */
bool scoring_run(Scoring *scoring, const Candidates *adequate, double deadline,
                 AdequatePatches *patches, Error *error);

#endif

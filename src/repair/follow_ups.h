/* Follow-ups are the multi-edit candidates that a search derives from results, such as the union of
 * two partial repairs. Their own results may lead to more. */
#ifndef DEEPREPAIR_REPAIR_FOLLOW_UPS_H
#define DEEPREPAIR_REPAIR_FOLLOW_UPS_H

#include "search/search.h"
#include "validate/verdict.h"

/* Passes a result on to the search, if it has use for them. */
void follow_ups_note(Search *search, const Candidate *candidate, ValidationResult result);

/* Gives `validate` the follow-ups, round by round, until there are none or it returns false. */
bool follow_ups_run(Search *search, bool (*validate)(void *context, const Candidates *round),
                    void *context);

#endif

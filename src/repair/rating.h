/* Gives adequate patches their evidence and their confidence. */
#ifndef DEEPREPAIR_REPAIR_RATING_H
#define DEEPREPAIR_REPAIR_RATING_H

#include "repair/findings.h"
#include "validate/validator.h"

/* So many patches are compared with each other at a time. */
enum { MOST_EXAMINED = 6 };

typedef struct {
    const SearchContext *context;
    Validator *validator;
    const Progress *progress;
    Findings *findings; /* it holds the texts, and gets the first rivals */
} Rating;

/* Unless the patch of the best score is rated, examines it with its best rivals, of which few are
 * at one place. Then it rates all that were examined, against the rivals that are left. */
bool rating_run(const Rating *rating, AdequatePatches *waiting, Error *error);

/* Examines and rates all of them, each on its own merits. */
bool rating_run_on_given(const Rating *rating, AdequatePatches *patches, Error *error);

#endif

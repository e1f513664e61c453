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
    Findings *findings; /* it holds the texts, and gets the first rivals */
} Rating;

/* Examines the patch of the best score with its best rivals, of which few are at one place. Only
 * those count as rated then. The evidence may change the order of the scores. */
bool rating_examine_best(const Rating *rating, AdequatePatches *waiting, Error *error);

/* Gives the rated ones their confidence, against the rivals that are left. */
void rating_compare(const Rating *rating, AdequatePatches *waiting);

/* Examines and rates all of them, each on its own merits. */
bool rating_run_on_given(const Rating *rating, AdequatePatches *patches, Error *error);

#endif

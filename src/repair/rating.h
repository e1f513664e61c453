/* Gives adequate patches their evidence and their confidence, and finds the questions that would
 * decide among them. */
#ifndef DEEPREPAIR_REPAIR_RATING_H
#define DEEPREPAIR_REPAIR_RATING_H

#include "evidence/examine.h"
#include "repair/findings.h"

/* Set the first three or four, and leave the rest zero. */
typedef struct {
    const SearchContext *context;
    Validator *validator;
    Findings *findings; /* it holds the texts, and gets the first rivals and the questions */
    Questions earlier;  /* a view of those of earlier runs */
    Expectations expectations;
    AdequatePatches refuted; /* by answers; they still count as rivals, so that no patch gains by
                                being left over */
    Questions questions;     /* of the last examination */
    uint32_t examinations;
} Rating;

void rating_free(Rating *rating);

/* Fills in the positions of those that should be examined next: the one of the best score with its
 * best rivals, of which few are at one place, and none is known to behave as another. */
void rating_choose(const AdequatePatches *waiting, Indices *chosen);

/* Checks the expectations on those of them that have not met them all. It drops the ones that an
 * answer refutes, and moves down those that do harm. Sets whether any was checked. */
bool rating_screen(Rating *rating, AdequatePatches *waiting, const Indices *chosen,
                   bool *has_checked, Error *error);

/* Only those count as rated then. The evidence may change the order of the scores. */
bool rating_examine(Rating *rating, AdequatePatches *waiting, const Indices *chosen, Error *error);

/* Gives the rated ones their confidence, against the rivals that are left. Of those that behave
 * alike, the simplest gets the most. For a first patch, it also sets the rivals and the questions.
 */
void rating_compare(Rating *rating, AdequatePatches *waiting, bool is_first);

/* Examines all of them, and drops none. Only the first few are compared with each other, and the
 * questions are about those. */
bool rating_examine_given(Rating *rating, AdequatePatches *patches, Error *error);

#endif

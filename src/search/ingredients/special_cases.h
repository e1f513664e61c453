/* Conditions that are built anew from the variables of a statement. Each tests for a case that code
 * is apt to forget, such as null, zero or an empty list. */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_SPECIAL_CASES_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_SPECIAL_CASES_H

#include "search/operators/site.h"

typedef struct {
    Code holds;
    Code fails; /* its opposite, as a person writes it */
    float cost; /* those of one site are normalized together */
} SpecialCase;

typedef Array(SpecialCase) SpecialCases;

/* Appends those of the variables that the point uses, in the statements inside it too. */
void special_cases_collect(Site *site, SpecialCases *cases);

#endif

/* Patches that passed their tests and wait to be confirmed, the best first. */
#ifndef DEEPREPAIR_REPAIR_SHORTLIST_H
#define DEEPREPAIR_REPAIR_SHORTLIST_H

#include "search/merit.h"

typedef struct {
    Candidate candidate;
    Merit merit;
    bool is_confirmed; /* false only for a patch that HuntOptions let off */
} Finalist;

typedef Array(Finalist) Finalists;

/* Puts it in its place by score and then by size, after its equals. */
void finalists_insert(Finalists *finalists, Finalist finalist);

/* Likewise, but of a combined patch and a part of it only the part stays. */
void finalists_add(Finalists *waiting, Finalist finalist);

/* Takes out the best. */
Finalist finalists_take(Finalists *finalists);

/* Merges into a confirmed patch the waiting ones of its kind, and drops those that hold it. */
void finalists_absorb(Finalists *waiting, Finalist *confirmed);

/* Merges it into the one of its kind, or drops it if it holds one. False if there is neither. */
bool finalists_cover(Finalists *confirmed, const Finalist *finalist);

/* The cost up to which candidates must have been judged before this one is taken for the best. */
float finalist_horizon(const Finalist *finalist);

/* The same for the first `wanted` of them together; infinite while there are fewer. */
float finalists_horizon(const Finalists *waiting, uint32_t wanted);

#endif

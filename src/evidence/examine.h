/* Compares adequate patches with the original, and with each other. */
#ifndef DEEPREPAIR_EVIDENCE_EXAMINE_H
#define DEEPREPAIR_EVIDENCE_EXAMINE_H

#include "evidence/evidence.h"
#include "localize/clues.h"
#include "validate/validator.h"

typedef struct {
    const Patch
        *patches; /* the better first: each is contrasted with the first that is unlike it */
    uint32_t count;
    const Clues *clues;
    uint64_t seed;
    Arena *arena; /* for the evidence's texts */
} Examination;

/* Fills one evidence for each patch. */
bool examine(Validator *validator, const Examination *examination, Evidence *evidence,
             Error *error);

#endif

/* Compares adequate patches with the original, and with each other. */
#ifndef DEEPREPAIR_EVIDENCE_EXAMINE_H
#define DEEPREPAIR_EVIDENCE_EXAMINE_H

#include "evidence/expectations.h"
#include "localize/clues.h"

/* So many patches are compared with each other at a time. */
enum { MOST_EXAMINED = 6 };

typedef struct {
    const Patch
        *patches; /* the better first: each is contrasted with the first that is unlike it */
    uint32_t count;
    const Clues *clues;
    uint64_t seed;
    double seconds;              /* see experiment_search */
    Expectations *expectations;  /* it checks them, and adds the inputs that show a harm */
    Questions *questions;        /* it appends all that could be asked */
    Arena *arena;                /* for those, and the evidence's texts */
    const FileChanges *overlays; /* these two: see ExperimentPlan */
    const EarlierState *earlier;
} Examination;

/* Fills one evidence for each patch. */
bool examine(Validator *validator, const Examination *examination, Evidence *evidence,
             Error *error);

#endif

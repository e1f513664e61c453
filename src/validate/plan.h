/* Dividing a docket into batches, and each batch into carriers. */
#ifndef DEEPREPAIR_VALIDATE_PLAN_H
#define DEEPREPAIR_VALIDATE_PLAN_H

#include "java/batch.h"
#include "validate/docket.h"

typedef struct {
    Range variants;
    uint32_t earliest; /* of its candidates */
    bool in_place;
} Batch;

typedef struct {
    Array(Variant) variants;
    Array(Batch) batches; /* by their earliest candidates */
} Plan;

/* These fill a zeroed plan from the candidates that the docket wants, in work for so many jobs. */
void plan_batches(Plan *plan, const Model *model, const Docket *docket, uint32_t jobs);

/* Texts that are only checked, for errors inside edits. Each holds its edits in place, with no copy
 * of a method, so most candidates that do not compile cost no more than their own text. */
void plan_screens(Plan *plan, const Model *model, const Docket *docket, uint32_t jobs);

void plan_free(Plan *plan);

#endif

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

/* A variant's number is its candidate's index in the docket. */
typedef struct {
    Array(Variant) variants;
    Array(Batch) batches; /* by their earliest candidates */
} Plan;

/* Fills a zeroed plan with the candidates that the docket wants, in work for so many jobs. */
void plan_make(Plan *plan, const Model *model, const Docket *docket, uint32_t jobs);
void plan_free(Plan *plan);

#endif

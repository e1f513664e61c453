/* Dividing a validation queue into batches, and each batch into schemata. */
#ifndef DEEPREPAIR_VALIDATE_PLAN_H
#define DEEPREPAIR_VALIDATE_PLAN_H

#include "java/schemata/batch.h"
#include "validate/validation_queue.h"

typedef struct {
    Range variants;
    uint32_t earliest; /* of its candidates */
    bool in_place;
} Batch;

typedef struct {
    Array(Variant) variants;
    Array(Batch) batches; /* by their earliest candidates */
} Plan;

/* These fill a zeroed plan from the candidates that the validation queue wants, in work for so many
 * jobs. */
void plan_batches(Plan *plan, const Model *model, const ValidationQueue *queue, uint32_t jobs);

/* Texts that are only checked, for errors inside edits. Each holds its edits in place, with no copy
 * of a method, so most candidates that do not compile cost no more than their own text. */
void plan_compile_checks(Plan *plan, const Model *model, const ValidationQueue *queue,
                         uint32_t jobs);

void plan_free(Plan *plan);

#endif

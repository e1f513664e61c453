/* Dividing a validation queue into batches, and each batch into schemata. Batches of different
 * files form a layer, whose classes are loaded together, so that its candidates share a sandbox. */
#ifndef DEEPREPAIR_VALIDATE_BATCHES_PLAN_H
#define DEEPREPAIR_VALIDATE_BATCHES_PLAN_H

#include "java/schemata/batch.h"
#include "validate/validation_queue.h"

typedef struct {
    Range variants;
    uint32_t earliest; /* of its candidates */
    uint32_t layer;    /* a file's earlier candidates are in the earlier layers */
    bool in_place;     /* then it is in no layer */
} Batch;

typedef struct {
    Array(Variant) variants;
    Array(Batch) batches; /* by their earliest candidates */
} Plan;

/* These fill a zeroed plan from the candidates that the validation queue wants, in work for so many
 * jobs. */
void plan_batches(Plan *plan, const Model *model, const ValidationQueue *queue, uint32_t jobs);

/* Texts that are only checked, for errors inside the edits that need a copy of their method. Each
 * holds them in place, so most that do not compile cost no more than their own text. */
void plan_compile_checks(Plan *plan, const Model *model, const ValidationQueue *queue);

void plan_free(Plan *plan);

#endif

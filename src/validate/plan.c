#include "validate/plan.h"

/* Source text runs to about as many bytes as its code, and a method holds 64 KB. A batch's bound
 * keeps its constants below the class file's limit, and the wait for its first verdict short. */
enum { SCHEMA_VARIANTS = 192, SCHEMA_BYTES = 16 << 10, BATCH_BYTES = 400 << 10, CASE_BYTES = 24 };

/* Under so many variants, a compilation costs what its file does. */
enum { FEW_VARIANTS = 32 };

static const Statement *point_of(const Model *model, const Variant *variant) {
    return &model->statements.items[variant->patch.items->point];
}

/* Those that share methods are kept apart from the others, whose errors would cost them a pass. */
static int compare_variants(const void *left, const void *right, void *model) {
    uint32_t keys[2][7];
    for (int side = 0; side < 2; side++) {
        const Variant *variant = side ? right : left;
        const Statement *point = point_of(model, variant);
        uint32_t *key = keys[side];
        *key++ = variant->patch.count;
        *key++ = point->source;
        *key++ = variant->placement.sharing != SHARES_METHOD;
        *key++ = variant->patch.items->point;
        *key++ = variant->placement.form;
        *key++ = variant->placement.sharing;
        *key = variant->number;
    }
    size_t i = 0;
    while (i + 1 < COUNT_OF(keys[0]) && keys[0][i] == keys[1][i]) {
        i++;
    }
    return indices_compare(&keys[0][i], &keys[1][i]);
}

static int compare_batches(const void *left, const void *right) {
    return indices_compare(&((const Batch *)left)->earliest, &((const Batch *)right)->earliest);
}

static void gather(Plan *plan, const Model *model, const ValidationQueue *queue, bool only_checks) {
    for (uint32_t i = 0; i < queue->needed; i++) {
        Patch patch = queue->candidates[i].patch;
        if (queue->results[i].verdict != VERDICT_NONE) {
            continue;
        }
        Placement placement = patch.count == 1 ? placement_of(model, patch.items)
                                               : (Placement){.sharing = SHARES_NOTHING};
        if (only_checks && placement.sharing != SHARES_METHOD &&
            placement.can_be_checked_in_place) {
            placement.form = placement.form == FORM_AFTER ? FORM_AFTER : FORM_BEFORE;
            placement.sharing = SHARES_METHOD;
        }
        if (!only_checks || placement.sharing == SHARES_METHOD) {
            array_push(&plan->variants,
                       (Variant){.patch = patch, .placement = placement, .number = i});
        }
    }
    if (plan->variants.count > 0) {
        qsort_r(plan->variants.items, plan->variants.count, sizeof(Variant), compare_variants,
                (void *)model);
    }
    for (uint32_t i = 0; i < plan->variants.count; i++) {
        plan->variants.items[i].slot = i;
    }
}

static size_t bytes_of(const Variant *variant) {
    return variant->patch.items->text.size + variant->placement.host.end -
           variant->placement.host.start + CASE_BYTES;
}

static bool can_join(const Model *model, const Variant *first, const Variant *next) {
    if (first->placement.sharing != next->placement.sharing ||
        first->placement.sharing == SHARES_NOTHING) {
        return false;
    }
    return first->placement.sharing == SHARES_METHOD
               ? point_of(model, first)->member == point_of(model, next)->member
               : point_of(model, first) == point_of(model, next) &&
                     first->placement.form == next->placement.form;
}

/* Returns how many variants it has, and adds its size to `bytes`. */
static uint32_t take_schema(Plan *plan, const Model *model, uint32_t first, size_t *bytes) {
    Variant *variants = plan->variants.items + first;
    uint32_t count = 0;
    size_t own = 0;
    do {
        variants[count].schema = first;
        own += bytes_of(&variants[count++]);
    } while (first + count < plan->variants.count && count < SCHEMA_VARIANTS &&
             own < SCHEMA_BYTES && can_join(model, variants, &variants[count]));
    Span body = model->members.items[point_of(model, variants)->member].body;
    *bytes += own + body.end - body.start;
    return count;
}

static void add_to_last(Plan *plan, uint32_t count) {
    Batch *batch = array_last(&plan->batches);
    for (; count > 0; count--) {
        const Variant *next =
            &plan->variants.items[batch->variants.first + batch->variants.count++];
        batch->earliest = MIN(batch->earliest, next->number);
    }
}

static bool goes_on(const Plan *plan, const Model *model, uint32_t next, size_t bytes,
                    uint32_t jobs) {
    const Variant *variant = &plan->variants.items[next];
    return next > 0 && bytes < BATCH_BYTES &&
           array_last(&plan->batches)->variants.count <=
               MAX(plan->variants.count / jobs, FEW_VARIANTS) &&
           point_of(model, variant - 1)->source == point_of(model, variant)->source &&
           (variant[-1].placement.sharing == SHARES_METHOD) ==
               (variant->placement.sharing == SHARES_METHOD);
}

void plan_batches(Plan *plan, const Model *model, const ValidationQueue *queue, uint32_t jobs) {
    gather(plan, model, queue, false);
    size_t bytes = 0;
    for (uint32_t first = 0, count = 0; first < plan->variants.count; first += count) {
        const Variant *variant = &plan->variants.items[first];
        bool in_place = variant->patch.count > 1 ||
                        !model->members.items[point_of(model, variant)->member].can_be_copied;
        if (in_place || !goes_on(plan, model, first, bytes, jobs) ||
            array_last(&plan->batches)->in_place) {
            bytes = 0;
            array_push(&plan->batches, (Batch){{first, 0}, NONE, in_place});
        }
        count = take_schema(plan, model, first, &bytes);
        add_to_last(plan, count);
    }
    array_sort(&plan->batches, compare_batches);
}

void plan_compile_checks(Plan *plan, const Model *model, const ValidationQueue *queue,
                         uint32_t jobs) {
    gather(plan, model, queue, true);
    size_t bytes = 0;
    for (uint32_t i = 0; i < plan->variants.count; i++) {
        if (!goes_on(plan, model, i, bytes, jobs)) {
            bytes = 0;
            array_push(&plan->batches, (Batch){{i, 0}, NONE, true});
        }
        bytes += bytes_of(&plan->variants.items[i]);
        add_to_last(plan, 1);
    }
    uint32_t kept = 0;
    array_each(batch, &plan->batches) {
        if (batch->variants.count >= FEW_VARIANTS / 4) {
            plan->batches.items[kept++] = *batch;
        }
    }
    plan->batches.count = kept;
}

void plan_free(Plan *plan) {
    array_free(&plan->variants);
    array_free(&plan->batches);
}

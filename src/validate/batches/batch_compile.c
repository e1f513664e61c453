#include "validate/batches/batch_compile.h"

#include "validate/trial.h"

typedef enum { BLAME_NONE, BLAME_SHARED, BLAME_OWN } Blame;

/* A variant that is alone and in place is compiled as the user would get it. */
static bool compile(Executor *executor, const BatchVariants *batch, bool will_run,
                    Compilation *result, Error *error) {
    const Model *model = &executor->workspace->program->model;
    Variant *first = batch->items;
    if (batch->in_place && batch->count == 1) {
        first->own = first->shared = (Span){0, 0};
        Version version = {.classes = *result};
        bool ok = version_build_patch(&version, executor, first->patch, DEPENDENTS_TO_RUN,
                                      (Tracing){0}, error);
        *result = version.classes;
        return ok;
    }
    Buffer text = {0};
    batch_write(model, first, batch->count, batch->in_place, &text);
    bool ok = executor_compile(executor, edit_source(model, first->patch.items), buffer_text(&text),
                               will_run, result, error);
    buffer_free(&text);
    return ok;
}

static bool contains(Span span, uint32_t offset) {
    return span.start <= offset && offset < span.end;
}

/* Variants stand in the order of their text, so only the last schema that starts by `offset` can
 * hold it. */
static void blame_error(const Variant *variants, uint32_t count, uint32_t offset, Blame *blames) {
    uint32_t last = partition_point(i, 1, count, variants[i].shared.start <= offset) - 1;
    if (!contains(variants[last].shared, offset)) {
        return;
    }
    for (uint32_t i = last + 1; i-- > 0 && variants[i].schema == variants[last].schema;) {
        if (contains(variants[i].own, offset)) {
            blames[i] = BLAME_OWN;
            return;
        }
    }
    for (uint32_t i = last + 1; i-- > 0 && variants[i].schema == variants[last].schema;) {
        if (variants[i].placement.sharing != SHARES_METHOD) {
            blames[i] = MAX(blames[i], BLAME_SHARED);
        }
    }
}

/* Records and removes the variants that are to blame, and returns how many are left. An error in a
 * schema's common part may only echo one in an ingredient, so it counts when it is alone. */
static uint32_t drop_broken(const Compilation *failed, ValidationQueue *queue, Variant *variants,
                            uint32_t count) {
    Blame *blames = memory_zeroed(count, sizeof(Blame));
    array_each(each, &failed->errors) {
        if (!each->is_limit && each->offset != NONE) {
            blame_error(variants, count, each->offset, blames);
        }
    }
    uint32_t kept = 0;
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        Blame worst = BLAME_SHARED;
        for (uint32_t schema = variants[first].schema;
             end < count && variants[end].schema == schema; end++) {
            worst = MAX(worst, blames[end]);
        }
        for (uint32_t i = first; i < end; i++) {
            if (blames[i] == worst) {
                validation_queue_record(queue, variants[i].number,
                                        (ValidationResult){.verdict = VERDICT_BROKEN});
            } else {
                variants[kept++] = variants[i];
            }
        }
    }
    free(blames);
    return kept;
}

static uint32_t keep_wanted(const ValidationQueue *queue, Variant *variants, uint32_t count) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (validation_queue_wants(queue, variants[i].number)) {
            variants[kept++] = variants[i];
        }
    }
    return kept;
}

bool batch_compile(Executor *executor, ValidationQueue *queue, BatchVariants *batch,
                   Compilation *result, Error *error) {
    for (uint32_t before = NONE;
         batch->count < before &&
         (batch->count = keep_wanted(queue, batch->items, batch->count)) > 0;) {
        if (!compile(executor, batch, true, result, error)) {
            return false;
        }
        before = batch->count;
        batch->count = drop_broken(result, queue, batch->items, batch->count);
    }
    return true;
}

bool batch_check(Executor *executor, ValidationQueue *queue, BatchVariants *batch, Error *error) {
    Compilation result = {0};
    batch->count = keep_wanted(queue, batch->items, batch->count);
    bool ok = batch->count < 2 || compile(executor, batch, false, &result, error);
    batch->count = ok ? drop_broken(&result, queue, batch->items, batch->count) : 0;
    compilation_free(&result);
    return ok;
}

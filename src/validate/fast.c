/* Each round drops the variants that javac's errors point at. Errors that point at none halve the
 * batch, down to a single edit made in place, which is the patched file itself. */
#include "validate/fast.h"

#include "validate/plain.h"
#include "validate/variant_tests.h"

typedef enum { BLAME_NONE, BLAME_SHARED, BLAME_OWN } Blame;

/* A variant that is alone and in place is compiled as the user would get it. */
static bool compile(Executor *executor, Variant *variants, uint32_t count, bool in_place,
                    bool will_run, Error *error) {
    const Model *model = &executor->workspace->program->model;
    if (in_place && count == 1) {
        variants->own = variants->shared = (Span){0, 0};
        return executor_compile_patch(executor, variants->patch, false, error);
    }
    Buffer text = {0};
    batch_write(model, variants, count, in_place, &text);
    bool ok = executor_compile(executor, edit_source(model, variants->patch.items),
                               buffer_text(&text), will_run, error);
    buffer_free(&text);
    return ok;
}

static bool contains(Span span, uint32_t offset) {
    return span.start <= offset && offset < span.end;
}

/* Variants stand in the order of their text. Returns the last whose schema starts by `offset`. */
static uint32_t last_before(const Variant *variants, uint32_t count, uint32_t offset) {
    uint32_t low = 0;
    while (count > 1) {
        uint32_t half = count / 2;
        low += variants[low + half].shared.start <= offset ? half : 0;
        count -= half;
    }
    return low;
}

static void blame_error(const Variant *variants, uint32_t count, uint32_t offset, Blame *blames) {
    uint32_t last = last_before(variants, count, offset);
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
                                        (ValidationResult){VERDICT_BROKEN, 0});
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

static int compare_numbers(const void *left, const void *right) {
    return indices_compare(&((const Variant *)left)->number, &((const Variant *)right)->number);
}

static bool test_all(Executor *executor, ValidationQueue *queue, Variant *variants, uint32_t count,
                     Error *error) {
    qsort(variants, count, sizeof(Variant), compare_numbers);
    for (uint32_t i = 0; i < count && validation_queue_wants(queue, variants[i].number); i++) {
        ValidationResult result;
        if (!variant_tests_run(executor, &variants[i], queue->options, &result, error)) {
            return false;
        }
        validation_queue_record(queue, variants[i].number, result);
    }
    return true;
}

/* For a patched file that gave no classes. A crash of the warm compiler may have had another
 * cause, such as another job's text, so a javac process gets a try. */
static bool judge_uncompiled(Executor *executor, ValidationQueue *queue, const Variant *variant,
                             Error *error) {
    ValidationResult result = {VERDICT_BROKEN, 0};
    if (executor->batch.crash.size > 0 &&
        !plain_judge(executor->workspace, executor->schedule, variant->patch, queue->options,
                     &result, error)) {
        return false;
    }
    validation_queue_record(queue, variant->number, result);
    return true;
}

bool fast_judge(Executor *executor, ValidationQueue *queue, Variant *variants, uint32_t count,
                bool in_place, Error *error) {
    if (!workspace_restore(executor->workspace, error)) {
        return false;
    }
    while ((count = keep_wanted(queue, variants, count)) > 0) {
        if (!compile(executor, variants, count, in_place, true, error)) {
            return false;
        }
        if (compilation_succeeded(&executor->batch)) {
            executor->has_original = !in_place;
            return test_all(executor, queue, variants, count, error);
        }
        uint32_t kept = drop_broken(&executor->batch, queue, variants, count);
        if (kept < count) {
            count = kept;
        } else if (count > 1) {
            uint32_t half = count / 2;
            return fast_judge(executor, queue, variants, half, in_place, error) &&
                   fast_judge(executor, queue, variants + half, count - half, in_place, error);
        } else if (!in_place) {
            in_place = true;
        } else {
            return judge_uncompiled(executor, queue, variants, error);
        }
    }
    return true;
}

bool fast_check_compiles(Executor *executor, ValidationQueue *queue, Variant *variants,
                         uint32_t count, Error *error) {
    count = keep_wanted(queue, variants, count);
    if (count < 2) {
        return true;
    }
    if (!workspace_restore(executor->workspace, error) ||
        !compile(executor, variants, count, true, false, error)) {
        return false;
    }
    drop_broken(&executor->batch, queue, variants, count);
    return true;
}

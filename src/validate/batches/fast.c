/* All batches are compiled first. Then the jobs take the candidates of each layer in their order,
 * so that they share the slow ones, and stop as soon as enough have passed. A batch that is in
 * place, or whose errors point at no variant, is left for one job alone. */
#include "validate/batches/fast.h"

#include "base/parallel.h"
#include "java/schemata/precheck.h"
#include "validate/batches/batch_compile.h"
#include "validate/batches/plan.h"
#include "validate/plain.h"
#include "validate/variant_tests.h"

typedef struct {
    const Variant *variant;
    uint32_t layer;
} Turn;

typedef struct {
    Executor *executors;
    ValidationQueue *queue;
    Plan plan;
    Compilation *compilations; /* one for each batch */
    Array(ClassFiles) layers;
    Array(Turn) turns;
    Indices lone_batches;
} Work;

static BatchVariants variants_of(const Work *work, uint32_t index) {
    const Batch *batch = &work->plan.batches.items[index];
    return (BatchVariants){work->plan.variants.items + batch->variants.first, batch->variants.count,
                           batch->in_place};
}

static void reject_by_precheck(const Model *model, ValidationQueue *queue) {
    for (uint32_t i = 0; i < queue->needed; i++) {
        Patch patch = queue->candidates[i].patch;
        if (queue->results[i].verdict == VERDICT_NONE && patch.count == 1 &&
            precheck_rejects(model, patch.items)) {
            validation_queue_record(queue, i, (ValidationResult){.verdict = VERDICT_BROKEN});
        }
    }
}

static void check_batch(void *context, uint32_t item, uint32_t job) {
    Work *work = context;
    BatchVariants variants = variants_of(work, item);
    Error error;
    if (!batch_check(&work->executors[job], work->queue, &variants, &error)) {
        validation_queue_fail(work->queue, &error);
    }
}

static void compile_batch(void *context, uint32_t item, uint32_t job) {
    Work *work = context;
    BatchVariants variants = variants_of(work, item);
    Error error;
    if (!variants.in_place && !batch_compile(&work->executors[job], work->queue, &variants,
                                             &work->compilations[item], &error)) {
        validation_queue_fail(work->queue, &error);
        variants.count = 0;
    }
    work->plan.batches.items[item].variants.count = variants.count;
}

static int compare_turns(const void *left, const void *right) {
    const Turn *a = left;
    const Turn *b = right;
    return a->layer != b->layer ? indices_compare(&a->layer, &b->layer)
                                : indices_compare(&a->variant->number, &b->variant->number);
}

static void form_layers(Work *work) {
    for (uint32_t i = 0; i < work->plan.batches.count; i++) {
        uint32_t layer = work->plan.batches.items[i].layer;
        BatchVariants variants = variants_of(work, i);
        if (variants.count == 0) {
            continue;
        }
        if (variants.in_place || !compilation_succeeded(&work->compilations[i])) {
            array_push(&work->lone_batches, i);
            continue;
        }
        while (work->layers.count <= layer) {
            array_push(&work->layers, (ClassFiles){0});
        }
        array_each(file, &work->compilations[i].classes) {
            array_push(&work->layers.items[layer], *file);
        }
        array_each(variant, &variants) {
            array_push(&work->turns, (Turn){variant, layer});
        }
    }
    array_sort(&work->turns, compare_turns);
}

static bool judge(ValidationQueue *queue, Executor *executor, const Variant *variant,
                  Error *error) {
    ValidationResult result = {0};
    if (validation_queue_wants(queue, variant->number) &&
        !variant_tests_run(executor, variant, queue->options, &result, error)) {
        return false;
    }
    validation_queue_record(queue, variant->number, result);
    return true;
}

static void take_turn(void *context, uint32_t item, uint32_t job) {
    const Work *work = context;
    Turn turn = work->turns.items[item];
    Executor *executor = &work->executors[job];
    if (!validation_queue_wants(work->queue, turn.variant->number)) {
        return;
    }
    if (executor->classes.files != &work->layers.items[turn.layer]) {
        executor_use(executor,
                     (EditedClasses){&work->layers.items[turn.layer], .have_original = true});
    }
    Error error;
    if (!judge(work->queue, executor, turn.variant, &error)) {
        validation_queue_fail(work->queue, &error);
    }
}

static int compare_numbers(const void *left, const void *right) {
    return indices_compare(&((const Variant *)left)->number, &((const Variant *)right)->number);
}

static bool run_compiled(ValidationQueue *queue, Executor *executor, BatchVariants batch,
                         const Compilation *compilation, Error *error) {
    bool ok = true;
    qsort(batch.items, batch.count, sizeof(Variant), compare_numbers);
    executor_use(executor,
                 (EditedClasses){&compilation->classes, .have_original = !batch.in_place});
    array_each(variant, &batch) {
        ok = ok && judge(queue, executor, variant, error);
    }
    executor_use(executor, (EditedClasses){0});
    return ok;
}

static bool run_alone(ValidationQueue *queue, Executor *executor, BatchVariants batch,
                      Error *error);

/* Halves the batch, down to a single edit made in place, which is the patched file itself. */
static bool run_failed(ValidationQueue *queue, Executor *executor, BatchVariants batch,
                       const Compilation *failed, Error *error) {
    uint32_t half = batch.count / 2;
    if (half > 0) {
        return run_alone(queue, executor, (BatchVariants){batch.items, half, batch.in_place},
                         error) &&
               run_alone(queue, executor,
                         (BatchVariants){batch.items + half, batch.count - half, batch.in_place},
                         error);
    }
    if (!batch.in_place) {
        return run_alone(queue, executor, (BatchVariants){batch.items, 1, true}, error);
    }
    if (failed->crash.size == 0) {
        validation_queue_record(queue, batch.items->number,
                                (ValidationResult){.verdict = VERDICT_BROKEN});
        return true;
    }
    /* A crash of the warm compiler may have had another cause, such as another job's text. */
    return plain_judge(executor, queue, batch.items->number, error);
}

static bool run_alone(ValidationQueue *queue, Executor *executor, BatchVariants batch,
                      Error *error) {
    Compilation compilation = {0};
    bool ok = batch_compile(executor, queue, &batch, &compilation, error);
    if (ok && batch.count > 0) {
        ok = compilation_succeeded(&compilation)
                 ? run_compiled(queue, executor, batch, &compilation, error)
                 : run_failed(queue, executor, batch, &compilation, error);
    }
    compilation_free(&compilation);
    return ok;
}

static void run_lone_batch(void *context, uint32_t item, uint32_t job) {
    const Work *work = context;
    uint32_t index = work->lone_batches.items[item];
    BatchVariants batch = variants_of(work, index);
    Error error;
    if (!(batch.in_place ? run_alone(work->queue, &work->executors[job], batch, &error)
                         : run_failed(work->queue, &work->executors[job], batch,
                                      &work->compilations[index], &error))) {
        validation_queue_fail(work->queue, &error);
    }
}

static void work_free(Work *work) {
    for (uint32_t i = 0; i < work->plan.batches.count; i++) {
        compilation_free(&work->compilations[i]);
    }
    array_each(layer, &work->layers) {
        array_free(layer);
    }
    free(work->compilations);
    array_free(&work->layers);
    array_free(&work->turns);
    array_free(&work->lone_batches);
    plan_free(&work->plan);
}

void fast_judge(Executor *executors, uint32_t jobs, ValidationQueue *queue) {
    const Model *model = &executors->workspace->program->model;
    Work work = {executors, queue, .compilations = NULL};
    reject_by_precheck(model, queue);
    plan_compile_checks(&work.plan, model, queue);
    parallel_for(work.plan.batches.count, jobs, check_batch, &work);
    plan_free(&work.plan);
    plan_batches(&work.plan, model, queue, jobs);
    work.compilations = memory_zeroed(work.plan.batches.count + 1, sizeof(Compilation));
    parallel_for(work.plan.batches.count, jobs, compile_batch, &work);
    form_layers(&work);
    parallel_for(work.turns.count, jobs, take_turn, &work);
    parallel_for(work.lone_batches.count, jobs, run_lone_batch, &work);
    for (uint32_t i = 0; i < jobs; i++) {
        executor_use(&executors[i], (EditedClasses){0});
    }
    work_free(&work);
}

#include "validate/validator.h"

#include <math.h>

#include "base/parallel.h"
#include "validate/batches/fast.h"
#include "validate/plain.h"
#include "validate/variant_tests.h"

void validator_open(Validator *validator) {
    goal_open(&validator->goal);
    for (uint32_t i = 0; i < validator->jobs; i++) {
        executor_serve(&validator->executors[i], &validator->goal, validator->progress);
    }
}

void validator_close(Validator *validator) {
    for (uint32_t i = 0; i < validator->jobs; i++) {
        executor_serve(&validator->executors[i], NULL, NULL);
    }
    goal_close(&validator->goal);
}

static bool is_plain(const Validator *validator) {
    return validator->mode == VALIDATE_PLAIN || !goal_allows_sandboxes(&validator->goal);
}

typedef struct {
    Validator *validator;
    ValidationQueue *queue;
} Pass;

/* Compiled as the user would get it, so that javac's message is about that text. */
static bool judge_with_reason(const Pass *pass, uint32_t item, Error *error) {
    ValidationQueue *queue = pass->queue;
    Executor *executor = pass->validator->executors;
    Variant variant = {.patch = queue->candidates[item].patch, .schema = NONE, .slot = NONE};
    Version version = {0};
    ValidationResult result = {0};
    bool ok =
        version_build_patch(&version, executor, variant.patch, DEPENDENTS_ALL, (Tracing){0}, error);
    if (ok && version.problem) {
        result = (ValidationResult){
            VERDICT_BROKEN, 0,
            .reason = arena_string(queue->options.reasons, text_of(version.problem))};
    } else if (ok && is_plain(pass->validator)) {
        ok = plain_judge(executor, queue, item, error);
    } else if (ok) {
        executor_use(executor, (EditedClasses){.files = &version.classes.classes});
        ok = variant_tests_run(executor, &variant, queue->options, &result, error);
        executor_use(executor, (EditedClasses){0});
    }
    if (ok) {
        validation_queue_record(queue, item, result);
    }
    version_free(&version);
    return ok;
}

static void judge_alone(void *context, uint32_t item, uint32_t job) {
    const Pass *pass = context;
    ValidationQueue *queue = pass->queue;
    Error error;
    if (queue->results[item].verdict == VERDICT_NONE && validation_queue_wants(queue, item) &&
        !(queue->options.reasons
              ? judge_with_reason(pass, item, &error)
              : plain_judge(&pass->validator->executors[job], queue, item, &error))) {
        validation_queue_fail(queue, &error);
    }
}

static void set_deadline(const Validator *validator, double deadline) {
    for (uint32_t i = 0; i < validator->jobs; i++) {
        validator->executors[i].workspace->progress.deadline = deadline;
    }
}

bool validator_judge(Validator *validator, ValidationQueue *queue, Error *error) {
    bool wants_reasons = queue->options.reasons != NULL;
    validation_queue_open(queue, wants_reasons ? NULL : validator->journal, &validator->goal,
                          validator->progress, error);
    set_deadline(validator, queue->options.deadline);
    if (wants_reasons || is_plain(validator)) {
        parallel_for(queue->count, wants_reasons ? 1 : validator->jobs, judge_alone,
                     &(Pass){validator, queue});
    } else {
        fast_judge(validator->executors, validator->jobs, queue);
    }
    set_deadline(validator, 0);
    return validation_queue_close(queue);
}

bool validator_judge_one(Validator *validator, const Candidate *candidate,
                         ValidationOptions options, ValidationResult *result, Error *error) {
    *result = (ValidationResult){0};
    options.deadline = INFINITY;
    ValidationQueue queue = {candidate, result, 1, 1, .options = options};
    return validator_judge(validator, &queue, error) &&
           (result->verdict != VERDICT_NONE || error_fail(error, "", "interrupted"));
}

bool validator_confirm(Validator *validator, const Candidate *candidate, Arena *arena,
                       ValidationResult *result, Error *error) {
    Confirmation confirmation = {validator->executors->workspace, &validator->goal, arena, NULL};
    if (validator->build) { /* it is asked anew in each run, as its tests are */
        return build_check_confirm(validator->build, &confirmation, candidate, result, error);
    }
    uint64_t key = journal_key(candidate->identity, ASKED_TO_CONFIRM, &validator->goal);
    *result = journal_recall(validator->journal, key);
    result->reason = result->verdict == VERDICT_CONFIRMED ? NULL : "was refuted in an earlier run";
    return result->verdict != VERDICT_NONE ||
           (confirm_patch(&confirmation, candidate->patch, result, error) &&
            journal_record(validator->journal, key, *result, error));
}

bool validator_try(Validator *validator, const Version *version, TestTrial *trial, Error *error) {
    return trial_run(validator->executors, is_plain(validator), version, trial, error);
}

Costs validator_costs(const Validator *validator) {
    Costs sum = {0};
    for (uint32_t job = 0; job < validator->jobs; job++) {
        for (CostKind kind = 0; kind < COST_KINDS; kind++) {
            sum.of[kind].count += validator->executors[job].costs.of[kind].count;
            sum.of[kind].seconds += validator->executors[job].costs.of[kind].seconds;
        }
    }
    return sum;
}

void validator_list_fixed(const Validator *validator, FixedTests fixed, Indices *tests) {
    const Indices *failing_tests = &validator->goal.failing_tests;
    for (uint32_t i = 0; i < failing_tests->count; i++) {
        if (fixed & fixed_test_bit(i, failing_tests->count)) {
            array_push(tests, failing_tests->items[i]);
        }
    }
}

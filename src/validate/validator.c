#include "validate/validator.h"

#include "base/parallel.h"
#include "java/schemata/precheck.h"
#include "validate/confirm.h"
#include "validate/fast.h"
#include "validate/observe.h"
#include "validate/plain.h"
#include "validate/plan.h"

struct Validator {
    ValidatorSetup setup;
    TestSchedule schedule;
    Executor *executors;
    bool has_sandboxes;
};

typedef struct {
    Validator *validator;
    ValidationQueue *queue;
    Plan plan;
} ValidationPass;

Validator *validator_new(const ValidatorSetup *setup) {
    Validator *validator = memory_zeroed(1, sizeof(Validator));
    validator->setup = *setup;
    validator->has_sandboxes = true;
    array_each(isolation, &setup->spectrum->isolations) {
        if (*isolation == ISOLATION_PROCESS) {
            validator->setup.mode = VALIDATE_PLAIN;
            validator->has_sandboxes = false;
        }
    }
    test_schedule_open(&validator->schedule, setup->spectrum, setup->timeout);
    validator->executors = memory_zeroed(setup->jobs, sizeof(Executor));
    for (uint32_t i = 0; i < setup->jobs; i++) {
        executor_open(&validator->executors[i], &setup->workspaces[i], &validator->schedule);
    }
    return validator;
}

void validator_free(Validator *validator) {
    if (!validator) {
        return;
    }
    for (uint32_t i = 0; i < validator->setup.jobs; i++) {
        executor_close(&validator->executors[i]);
    }
    free(validator->executors);
    test_schedule_close(&validator->schedule);
    free(validator);
}

static void judge_batch(void *context, uint32_t item, uint32_t workspace) {
    ValidationPass *pass = context;
    const Batch *batch = &pass->plan.batches.items[item];
    Error error;
    if (!fast_judge(&pass->validator->executors[workspace], pass->queue,
                    pass->plan.variants.items + batch->variants.first, batch->variants.count,
                    batch->in_place, &error)) {
        validation_queue_fail(pass->queue, &error);
    }
}

static void reject_by_precheck(const Model *model, ValidationQueue *queue) {
    for (uint32_t i = 0; i < queue->needed; i++) {
        Patch patch = queue->candidates[i].patch;
        if (queue->results[i].verdict == VERDICT_NONE && patch.count == 1 &&
            precheck_rejects(model, patch.items)) {
            validation_queue_record(queue, i, (ValidationResult){VERDICT_BROKEN, 0});
        }
    }
}

static void check_batch(void *context, uint32_t item, uint32_t workspace) {
    ValidationPass *pass = context;
    Range variants = pass->plan.batches.items[item].variants;
    Error error;
    if (!fast_check_compiles(&pass->validator->executors[workspace], pass->queue,
                             pass->plan.variants.items + variants.first, variants.count, &error)) {
        validation_queue_fail(pass->queue, &error);
    }
}

static void judge_plainly(void *context, uint32_t item, uint32_t workspace) {
    ValidationPass *pass = context;
    ValidationQueue *queue = pass->queue;
    if (queue->results[item].verdict != VERDICT_NONE || !validation_queue_wants(queue, item)) {
        return;
    }
    Error error;
    ValidationResult result;
    if (plain_judge(&pass->validator->setup.workspaces[workspace], &pass->validator->schedule,
                    queue->candidates[item].patch, queue->options, &result, &error)) {
        validation_queue_record(queue, item, result);
    } else {
        validation_queue_fail(queue, &error);
    }
}

bool validator_judge(Validator *validator, ValidationQueue *queue, Error *error) {
    const ValidatorSetup *setup = &validator->setup;
    const Program *program = setup->workspaces[0].program;
    ValidationPass pass = {.validator = validator, .queue = queue};
    validation_queue_open(queue, setup->journal, validator->schedule.failing_tests.count,
                          program->progress, error);
    if (setup->mode == VALIDATE_PLAIN) {
        parallel_for(queue->count, setup->jobs, judge_plainly, &pass);
    } else {
        reject_by_precheck(&program->model, queue);
        plan_compile_checks(&pass.plan, &program->model, queue, setup->jobs);
        parallel_for(pass.plan.batches.count, setup->jobs, check_batch, &pass);
        plan_free(&pass.plan);
        plan_batches(&pass.plan, &program->model, queue, setup->jobs);
        parallel_for(pass.plan.batches.count, setup->jobs, judge_batch, &pass);
        plan_free(&pass.plan);
    }
    return validation_queue_close(queue);
}

bool validator_confirm(Validator *validator, const Candidate *candidate, Verdict *verdict,
                       Error *error) {
    const ValidatorSetup *setup = &validator->setup;
    Confirmation confirmation = {&setup->workspaces[0], setup->spectrum, &validator->schedule,
                                 setup->timeout};
    uint64_t key = journal_key(candidate->identity, ASKED_TO_CONFIRM);
    *verdict = journal_recall(setup->journal, key).verdict;
    return *verdict != VERDICT_NONE ||
           (confirm_patch(&confirmation, candidate->patch, verdict, error) &&
            journal_record(setup->journal, key, (ValidationResult){*verdict, 0}, error));
}

bool validator_observe(Validator *validator, Patch patch, Behaviour *behaviour, Error *error) {
    *behaviour = (Behaviour){0};
    return !validator->has_sandboxes ||
           observe_patch(&validator->executors[0], patch, behaviour, error);
}

Costs validator_costs(const Validator *validator) {
    Costs sum = {0};
    for (uint32_t job = 0; job < validator->setup.jobs; job++) {
        for (CostKind kind = 0; kind < COST_KINDS; kind++) {
            sum.of[kind].count += validator->executors[job].costs.of[kind].count;
            sum.of[kind].seconds += validator->executors[job].costs.of[kind].seconds;
        }
    }
    return sum;
}

void validator_list_fixed(const Validator *validator, FixedTests fixed, Indices *tests) {
    const Indices *failing_tests = &validator->schedule.failing_tests;
    for (uint32_t i = 0; i < failing_tests->count; i++) {
        if (fixed & fixed_test_bit(i, failing_tests->count)) {
            array_push(tests, failing_tests->items[i]);
        }
    }
}

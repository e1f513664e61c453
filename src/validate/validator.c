#include "validate/validator.h"

#include "base/parallel.h"

#include "validate/batches/fast.h"
#include "validate/confirmation/confirm.h"
#include "validate/observe.h"
#include "validate/plain.h"
#include "validate/variant_tests.h"

struct Validator {
    ValidatorSetup setup;
    TestSchedule schedule;
    Executor *executors;
    bool has_sandboxes;
};

typedef struct {
    Validator *validator;
    ValidationQueue *queue;
    Behaviour *behaviours;
    const Relation *relations;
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
    test_schedule_open(&validator->schedule, &setup->workspaces->program->model, setup->spectrum,
                       setup->timeout);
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

static bool judge_variant(void *context, Executor *executor, const Variant *variant, Error *error) {
    ValidationQueue *queue = ((ValidationPass *)context)->queue;
    ValidationResult result;
    if (!variant_tests_run(executor, variant, queue->options, &result, error)) {
        return false;
    }
    validation_queue_record(queue, variant->number, result);
    return true;
}

static bool judge_in_processes(ValidationPass *pass, Workspace *workspace, uint32_t candidate,
                               Error *error) {
    ValidationQueue *queue = pass->queue;
    ValidationResult result;
    if (!plain_judge(workspace, &pass->validator->schedule, queue->candidates[candidate].patch,
                     queue->options, &result, error)) {
        return false;
    }
    validation_queue_record(queue, candidate, result);
    return true;
}

/* A crash of the warm compiler may have had another cause, such as another job's text, so a javac
 * process gets a try. */
static bool judge_uncompiled(void *pass, Executor *executor, const Variant *variant, Error *error) {
    return judge_in_processes(pass, executor->workspace, variant->number, error);
}

static void judge_plainly(void *context, uint32_t item, uint32_t job) {
    ValidationPass *pass = context;
    Error error;
    if (pass->queue->results[item].verdict == VERDICT_NONE &&
        validation_queue_wants(pass->queue, item) &&
        !judge_in_processes(pass, &pass->validator->setup.workspaces[job], item, &error)) {
        validation_queue_fail(pass->queue, &error);
    }
}

static void set_deadline(const Validator *validator, double deadline) {
    for (uint32_t i = 0; i < validator->setup.jobs; i++) {
        validator->setup.workspaces[i].progress.deadline = deadline;
    }
}

static void open_queue(const Validator *validator, ValidationQueue *queue, Journal *journal,
                       Error *error) {
    validation_queue_open(queue, journal, validator->schedule.failing_tests.count,
                          validator->setup.workspaces->program->progress, error);
    set_deadline(validator, queue->options.deadline);
}

static bool close_queue(const Validator *validator, ValidationQueue *queue) {
    set_deadline(validator, 0);
    return validation_queue_close(queue);
}

bool validator_judge(Validator *validator, ValidationQueue *queue, Error *error) {
    const ValidatorSetup *setup = &validator->setup;
    ValidationPass pass = {.validator = validator, .queue = queue};
    open_queue(validator, queue, setup->journal, error);
    if (setup->mode == VALIDATE_PLAIN) {
        parallel_for(queue->count, setup->jobs, judge_plainly, &pass);
    } else {
        fast_run(&(FastPass){validator->executors, setup->jobs, queue, false, judge_variant,
                             judge_uncompiled, &pass});
    }
    return close_queue(validator, queue);
}

bool validator_confirm(Validator *validator, const Candidate *candidate, Verdict *verdict,
                       Error *error) {
    const ValidatorSetup *setup = &validator->setup;
    Confirmation confirmation = {&setup->workspaces[0], setup->spectrum, &validator->schedule,
                                 .timeout = setup->timeout};
    if (setup->build) { /* it is asked anew in each run, as its tests are */
        return build_check_confirm(setup->build, &confirmation, candidate, verdict, error);
    }
    uint64_t key = journal_key(candidate->identity, ASKED_TO_CONFIRM);
    *verdict = journal_recall(setup->journal, key).verdict;
    return *verdict != VERDICT_NONE ||
           (confirm_patch(&confirmation, candidate->patch, verdict, error) &&
            journal_record(setup->journal, key, (ValidationResult){*verdict, 0}, error));
}

static bool observe(void *context, Executor *executor, const Variant *variant, Error *error) {
    const ValidationPass *pass = context;
    return observe_variant(executor, variant, pass->relations, &pass->behaviours[variant->number],
                           error);
}

bool validator_observe(Validator *validator, const Candidates *candidates,
                       const Relation *relations, double deadline, Behaviour *behaviours,
                       Error *error) {
    if (!validator->has_sandboxes || candidates->count == 0) {
        return true;
    }
    ValidationQueue queue = {.candidates = candidates->items,
                             .results = memory_zeroed(candidates->count, sizeof(ValidationResult)),
                             .count = candidates->count,
                             .enough = UINT32_MAX,
                             .options.deadline = deadline};
    ValidationPass pass = {validator, &queue, behaviours, relations};
    open_queue(validator, &queue, NULL, error);
    fast_run(&(FastPass){validator->executors, validator->setup.jobs, &queue, true, observe, NULL,
                         &pass});
    free(queue.results);
    return close_queue(validator, &queue);
}

bool validator_reaches(const Validator *validator, uint32_t test, Patch patch) {
    return test_schedule_reaches(&validator->schedule, test, patch);
}

bool validator_try(Validator *validator, TestTrial *trial, Error *error) {
    return trial_run(validator->executors, validator->setup.mode == VALIDATE_PLAIN, trial, error);
}

uint64_t validator_hash_failing(const Validator *validator) {
    return test_schedule_hash_failing(&validator->schedule);
}

Executor *validator_executors(const Validator *validator, uint32_t *count) {
    *count = validator->has_sandboxes ? validator->setup.jobs : 0;
    return validator->executors;
}

const char *validator_describe_refutation(const Validator *validator, const Candidate *candidate,
                                          Verdict verdict, Arena *arena) {
    const char *by_build =
        build_check_finding(validator->setup.build, candidate->identity).refutation;
    const TestSchedule *schedule = &validator->schedule;
    if (by_build) {
        return arena_string(arena, text_of(by_build));
    }
    if (verdict == VERDICT_BROKEN || verdict == VERDICT_JAVAC_CRASHED) {
        return "does not compile in a new javac process";
    }
    return arena_format(arena,
                        schedule->has_lost_case    ? "removes the case %s"
                        : verdict == VERDICT_FAILS ? "leaves %s failing in a new JVM"
                                                   : "breaks %s",
                        schedule->last_refuter == NONE
                            ? "a test"
                            : schedule->spectrum->tests.items[schedule->last_refuter].name);
}

uint32_t validator_count_distrusted(const Validator *validator) {
    return test_schedule_count_distrusted(&validator->schedule);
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

#include "validate/validator.h"

#include "base/parallel.h"
#include "java/doom.h"
#include "validate/confirm.h"
#include "validate/fast.h"
#include "validate/observe.h"
#include "validate/plain.h"
#include "validate/plan.h"

struct Validator {
    ValidatorSetup setup;
    Roster roster;
    Station *stations;
    bool has_sandboxes;
};

typedef struct {
    Validator *validator;
    Docket *docket;
    Plan plan;
} Sitting;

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
    roster_open(&validator->roster, setup->spectrum);
    validator->stations = memory_zeroed(setup->jobs, sizeof(Station));
    for (uint32_t i = 0; i < setup->jobs; i++) {
        station_open(&validator->stations[i], &setup->lanes[i], &validator->roster, setup->timeout);
    }
    return validator;
}

void validator_free(Validator *validator) {
    if (!validator) {
        return;
    }
    for (uint32_t i = 0; i < validator->setup.jobs; i++) {
        station_close(&validator->stations[i]);
    }
    free(validator->stations);
    roster_close(&validator->roster);
    free(validator);
}

static void judge_batch(void *context, uint32_t item, uint32_t lane) {
    Sitting *sitting = context;
    const Batch *batch = &sitting->plan.batches.items[item];
    Error error;
    if (!fast_judge(&sitting->validator->stations[lane], sitting->docket,
                    sitting->plan.variants.items + batch->variants.first, batch->variants.count,
                    batch->in_place, &error)) {
        docket_fail(sitting->docket, &error);
    }
}

static void reject_doomed(const Model *model, Docket *docket) {
    for (uint32_t i = 0; i < docket->needed; i++) {
        Patch patch = docket->candidates[i].patch;
        if (docket->rulings[i].verdict == VERDICT_NONE && patch.count == 1 &&
            edit_is_doomed(model, patch.items)) {
            docket_record(docket, i, (Ruling){VERDICT_BROKEN, 0});
        }
    }
}

static void screen_batch(void *context, uint32_t item, uint32_t lane) {
    Sitting *sitting = context;
    Range variants = sitting->plan.batches.items[item].variants;
    Error error;
    if (!fast_screen(&sitting->validator->stations[lane], sitting->docket,
                     sitting->plan.variants.items + variants.first, variants.count, &error)) {
        docket_fail(sitting->docket, &error);
    }
}

static void judge_plainly(void *context, uint32_t item, uint32_t lane) {
    Sitting *sitting = context;
    Docket *docket = sitting->docket;
    if (docket->rulings[item].verdict != VERDICT_NONE || !docket_wants(docket, item)) {
        return;
    }
    Error error;
    Ruling ruling;
    if (plain_judge(&sitting->validator->setup.lanes[lane], &sitting->validator->roster,
                    docket->candidates[item].patch, docket->terms, &ruling, &error)) {
        docket_record(docket, item, ruling);
    } else {
        docket_fail(docket, &error);
    }
}

bool validator_judge(Validator *validator, Docket *docket, Error *error) {
    const ValidatorSetup *setup = &validator->setup;
    const Program *program = setup->lanes[0].program;
    Sitting sitting = {.validator = validator, .docket = docket};
    docket_open(docket, setup->journal, program->progress, error);
    if (setup->mode == VALIDATE_PLAIN) {
        parallel_for(docket->count, setup->jobs, judge_plainly, &sitting);
    } else {
        reject_doomed(&program->model, docket);
        plan_screens(&sitting.plan, &program->model, docket, setup->jobs);
        parallel_for(sitting.plan.batches.count, setup->jobs, screen_batch, &sitting);
        plan_free(&sitting.plan);
        plan_batches(&sitting.plan, &program->model, docket, setup->jobs);
        parallel_for(sitting.plan.batches.count, setup->jobs, judge_batch, &sitting);
        plan_free(&sitting.plan);
    }
    return docket_close(docket);
}

bool validator_confirm(Validator *validator, const Candidate *candidate, Verdict *verdict,
                       Error *error) {
    const ValidatorSetup *setup = &validator->setup;
    Court court = {&setup->lanes[0], setup->spectrum, &validator->roster, setup->timeout};
    uint64_t key = journal_key(candidate->identity, ASKED_TO_CONFIRM);
    *verdict = journal_recall(setup->journal, key).verdict;
    return *verdict != VERDICT_NONE ||
           (confirm_patch(&court, candidate->patch, verdict, error) &&
            journal_record(setup->journal, key, (Ruling){*verdict, 0}, error));
}

bool validator_observe(Validator *validator, Patch patch, Behaviour *behaviour, Error *error) {
    *behaviour = (Behaviour){0};
    return !validator->has_sandboxes ||
           observe_patch(&validator->stations[0], patch, behaviour, error);
}

void validator_gained(const Validator *validator, Gain gain, Indices *tests) {
    const Indices *targets = &validator->roster.targets;
    for (uint32_t i = 0; i < targets->count; i++) {
        if (gain & gain_of_target(i, targets->count)) {
            array_push(tests, targets->items[i]);
        }
    }
}

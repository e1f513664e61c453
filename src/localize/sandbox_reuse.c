#include "localize/sandbox_reuse.h"

/* The worker may need a new sandbox or two to learn which classes it must initialize early. */
enum { MOST_RUNS = 3 };

static uint64_t steps_of(const Rerun *rerun) {
    uint64_t steps = 0;
    for (uint32_t i = 0; i < rerun->count; i++) {
        steps += rerun->results[i].steps;
    }
    return steps;
}

bool sandbox_reuse_try(SandboxReuse *reuse, const Rerun *rerun, RunOriginal run, void *context,
                       Error *error) {
    Rerun again = *rerun;
    again.in_new_sandbox = false;
    again.results = memory_zeroed(rerun->count, sizeof(TestResult));
    reuse->least_new = MIN(reuse->least_new, steps_of(rerun));
    bool ok = true;
    again.had_new_sandbox = true;
    for (uint32_t runs = 0; ok && again.had_new_sandbox && runs < MOST_RUNS; runs++) {
        ok = run(context, &again, error);
        for (uint32_t i = 0; i < rerun->count; i++) {
            reuse->differs |= !results_are_alike(&again.results[i], &rerun->results[i]);
        }
        if (again.had_new_sandbox) {
            reuse->least_new = MIN(reuse->least_new, steps_of(&again));
        } else {
            reuse->most_reused = MAX(reuse->most_reused, steps_of(&again));
        }
    }
    free(again.results);
    return ok;
}

bool sandbox_reuse_works(const SandboxReuse *reuse) {
    return !reuse->differs && reuse->most_reused >= reuse->least_new;
}

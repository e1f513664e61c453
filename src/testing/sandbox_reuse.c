#include "testing/sandbox_reuse.h"

/* The worker may need a new sandbox or two to learn which classes it must initialize early. */
enum { MOST_NEW = 3, MOST_REUSED = 4 };

/* Steps may vary by chance, as with the order of a hash table, but by no more than this part. */
enum { CHANCE_DIVISOR = 100 };

/* Those of a test that exhausts the stack or the heap depend on the JIT compiler, and say nothing.
 */
static uint64_t steps_of(const Rerun *rerun) {
    uint64_t steps = 0;
    for (uint32_t i = 0; i < rerun->count; i++) {
        steps += exception_is_exhaustion(rerun->results[i].exception) ? 0 : rerun->results[i].steps;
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
    uint32_t new_ones = 0;
    uint32_t reused = 0;
    while (ok && !reuse->differs && !sandbox_reuse_works(reuse) && new_ones < MOST_NEW &&
           reused < MOST_REUSED) {
        ok = run(context, &again, error);
        for (uint32_t i = 0; i < rerun->count; i++) {
            reuse->differs |= !results_are_alike(&again.results[i], &rerun->results[i]);
        }
        if (again.had_new_sandbox) {
            new_ones++;
            reuse->least_new = MIN(reuse->least_new, steps_of(&again));
        } else {
            reused++;
            reuse->least_reused = MIN(reuse->least_reused, steps_of(&again));
            reuse->most_reused = MAX(reuse->most_reused, steps_of(&again));
        }
    }
    free(again.results);
    return ok;
}

bool sandbox_reuse_works(const SandboxReuse *reuse) {
    if (reuse->differs || reuse->least_reused > reuse->most_reused) {
        return false;
    }
    uint64_t chance =
        MIN(reuse->most_reused - reuse->least_reused, reuse->most_reused / CHANCE_DIVISOR);
    return reuse->most_reused + chance >= reuse->least_new;
}

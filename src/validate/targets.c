#include "validate/targets.h"

#include "localize/frames.h"

/* A candidate that helps none of the first few targets that reach it is not shown the others. */
enum { LEADS = 3 };

bool targets_reach(const Trial *trial) {
    uint32_t reaching = 0;
    array_each(target, &trial->roster->targets) {
        reaching += roster_reaches(trial->roster, *target, trial->patch);
    }
    return trial->wants_gain ? reaching > 0 : reaching == trial->roster->targets.count;
}

static Verdict verdict_of(const Result *results, uint32_t count) {
    Verdict verdict = VERDICT_PASSES;
    for (uint32_t i = 0; i < count; i++) {
        if (results[i].outcome == OUTCOME_HUNG) {
            return VERDICT_HANGS;
        }
        verdict = result_passed(&results[i]) ? verdict : VERDICT_FAILS;
    }
    return verdict;
}

static bool judge_together(const Trial *trial, Ruling *ruling, Error *error) {
    const Indices *targets = &trial->roster->targets;
    Result *results = memory_zeroed(targets->count, sizeof(Result));
    bool ok = true;
    for (uint32_t first = 0, count = 0;
         ok && ruling->verdict == VERDICT_PASSES && first < targets->count; first += count) {
        const uint32_t *tests = targets->items + first;
        count = spectrum_same_owner(trial->roster->spectrum, tests, targets->count - first);
        Rerun rerun = {
            .tests = tests, .count = count, .stops_at_failure = true, .results = results};
        ok = trial->run(trial->context, &rerun, error);
        ruling->verdict = verdict_of(results, count);
    }
    free(results);
    return ok;
}

static bool judge_singly(const Trial *trial, Ruling *ruling, Error *error) {
    const Indices *targets = &trial->roster->targets;
    Gain passing = 0;
    Gain failing = 0;
    for (uint32_t i = 0, runs = 0; i < targets->count; i++) {
        const Test *test = &trial->roster->spectrum->tests.items[targets->items[i]];
        Result result = {0};
        if ((passing || runs < LEADS) &&
            roster_reaches(trial->roster, targets->items[i], trial->patch)) {
            runs++;
            Rerun rerun = {.tests = &targets->items[i],
                           .count = 1,
                           .stops_at_failure = true,
                           .traced = true,
                           .results = &result};
            if (!trial->run(trial->context, &rerun, error)) {
                return false;
            }
        }
        if (result.outcome == OUTCOME_HUNG) {
            *ruling = (Ruling){VERDICT_HANGS, 0};
            return true;
        }
        *(result_passed(&result) ? &passing : &failing) |= gain_of_target(i, targets->count);
        uint32_t before = result.line > 0 ? frames_test_line(test->name, text_of(test->frames)) : 0;
        ruling->gain |= before > 0 && result.line > before ? GAIN_ADVANCES : 0;
    }
    ruling->gain |= passing & ~failing;
    ruling->verdict = !failing             ? VERDICT_PASSES
                      : passing & ~failing ? VERDICT_PARTIAL
                                           : VERDICT_FAILS;
    return true;
}

bool targets_judge(const Trial *trial, Ruling *ruling, Error *error) {
    *ruling = (Ruling){VERDICT_PASSES, 0};
    return trial->wants_gain ? judge_singly(trial, ruling, error)
                             : judge_together(trial, ruling, error);
}

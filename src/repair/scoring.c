#include "repair/scoring.h"

#include <math.h>

#include "base/clock.h"
#include "repair/confirmation_queue.h"

static bool observe(const Scoring *scoring, const Candidates *adequate, double deadline,
                    Behaviour *behaviours, Error *error) {
    const Relation *relations = scoring->context->clues->relations;
    uint32_t first = MIN(adequate->count, MOST_WAITING);
    double start = clock_now();
    bool ok = validator_observe(scoring->validator, &(Candidates){adequate->items, first, 0},
                                relations, INFINITY, behaviours, error);
    scoring->findings->confirm_seconds += MAX(clock_now() - MAX(start, deadline), 0);
    return ok &&
           (first == adequate->count ||
            validator_observe(scoring->validator,
                              &(Candidates){adequate->items + first, adequate->count - first, 0},
                              relations, deadline, behaviours + first, error));
}

static PatchScore score(Scoring *scoring, const Candidate *candidate, Behaviour behaviour) {
    PatchScore result = patch_score_of(scoring->context, candidate, behaviour);
    if (result.revert != REVERT_NONE && !scoring->refuses_reverts) {
        scoring->revert_score = MAX(result.score, scoring->revert_score);
    }
    if (scoring->revert_score > 0) {
        patch_score_yield_to_revert(scoring->context->weights, candidate, scoring->revert_score,
                                    &result);
    }
    return result;
}

bool scoring_run(Scoring *scoring, const Candidates *adequate, double deadline,
                 AdequatePatches *patches, Error *error) {
    bool ranks = scoring->context->settings.strategy == STRATEGY_AUTO;
    bool observes = ranks && context_has(scoring->context, FEATURE_BEHAVIOUR) &&
                    !progress_stopped(scoring->progress);
    Behaviour *behaviours = memory_zeroed(adequate->count + 1, sizeof(Behaviour));
    bool ok = !observes || observe(scoring, adequate, deadline, behaviours, error) ||
              progress_stopped(scoring->progress);
    for (uint32_t i = 0; ok && i < adequate->count; i++) {
        AdequatePatch patch = {.candidate =
                                   candidate_copy(&adequate->items[i], &scoring->findings->arena)};
        if (ranks) {
            patch.score = score(scoring, &patch.candidate, behaviours[i]);
        }
        if (patch.score.revert == REVERT_NONE || !scoring->refuses_reverts) {
            array_push(patches, patch);
        }
    }
    free(behaviours);
    return ok;
}

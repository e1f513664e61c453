#include "repair/near_misses.h"

#include "base/clock.h"

/* A stored verdict names no test, and may be of a candidate that repairs only some. So each is
 * judged once more. */
enum { MOST_JUDGED = 8 };
static const double MOST_SECONDS = 2;

bool near_misses_find(Validator *validator, Candidates *rejected, Findings *findings,
                      Error *error) {
    const Model *model = validator->goal.model;
    ValidationOptions options = {clock_now() + MOST_SECONDS, .reasons = &findings->arena};
    Map lines = {0};
    bool ok = true;
    array_sort(rejected, candidates_compare);
    array_each(candidate, rejected) {
        const Edit *edit = candidate->patch.items;
        if (!ok || findings->near_misses.count == MOST_NEAR_MISSES || lines.count == MOST_JUDGED ||
            clock_now() > options.deadline ||
            !map_add(&lines, (uint64_t)edit_source(model, edit) << 32 | edit_line(model, edit))) {
            continue;
        }
        ValidationResult result = {0};
        ok = validator_judge(
            validator, &(ValidationQueue){candidate, &result, 1, 1, .options = options}, error);
        if (result.verdict == VERDICT_BREAKS && result.broken) {
            array_push(&findings->near_misses,
                       (NearMiss){candidate_copy(candidate, &findings->arena), result.broken,
                                  result.reason});
        }
    }
    map_free(&lines);
    return ok;
}

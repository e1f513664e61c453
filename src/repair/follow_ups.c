#include "repair/follow_ups.h"

void follow_ups_note(Search *search, const Candidate *candidate, ValidationResult result) {
    if (search_follows_up(search) && result.verdict != VERDICT_HANGS) {
        search_take_result(search, candidate, result.verdict == VERDICT_PASSES,
                           result.verdict == VERDICT_BREAKS ? BREAKS_OTHERS : result.fixed);
    }
}

bool follow_ups_run(Search *search, bool (*validate)(void *context, const Candidates *round),
                    void *context) {
    Candidates round = {0};
    do {
        round.count = 0;
        search_follow_up(search, &round);
    } while (round.count > 0 && validate(context, &round));
    bool ok = round.count == 0;
    array_free(&round);
    return ok;
}

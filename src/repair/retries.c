#include "repair/retries.h"

/* So many are tried at once, or any later patch would outrank them; then one for so many attempts.
 */
static const struct {
    Budget budget;
    bool is_for_promising;
    uint32_t at_once;
    uint32_t attempts;
} RATION_TABLE[RATIONS] = {
    {BUDGET_WIDER, true, 16, 1000},
    {BUDGET_WIDER, false, 8, 2000},
    {BUDGET_FULL, true, 4, 10000},
};

void retries_add(Retries *retries, const Candidate *candidate, ValidationResult result,
                 Budget exceeded) {
    bool is_promising = result.fixed != 0;
    uint32_t known = map_get(&retries->by_identity, candidate->identity);
    if (known != NONE) {
        HungCandidate *hung = &retries->hung.items[known];
        *hung = (HungCandidate){hung->candidate, is_promising, true, exceeded};
        return;
    }
    map_put(&retries->by_identity, candidate->identity, retries->hung.count);
    array_push(&retries->hung, (HungCandidate){candidate_copy(candidate, &retries->arena),
                                               is_promising, true, exceeded});
    array_last(&retries->hung)->candidate.effort = 0; /* its attempts are counted already */
}

bool retries_are_pending(const Retries *retries) {
    return array_find(hung, &retries->hung, hung->is_waiting);
}

static bool take_from_ration(Retries *retries, const HungCandidate *hung, Budget budget,
                             uint64_t attempts) {
    for (uint32_t i = 0; i < RATIONS; i++) {
        bool is_slow = budget == BUDGET_FULL && retries->has_endless_tests;
        if (RATION_TABLE[i].budget == budget &&
            RATION_TABLE[i].is_for_promising == hung->is_promising &&
            retries->taken[i] <
                (is_slow ? 0 : RATION_TABLE[i].at_once) + attempts / RATION_TABLE[i].attempts) {
            retries->taken[i]++;
            return true;
        }
    }
    return false;
}

Candidates retries_take_due(Retries *retries, Budget budget, uint64_t attempts) {
    Candidates due = {0};
    array_each(hung, &retries->hung) {
        if (hung->is_waiting && hung->exceeded + 1 == budget &&
            take_from_ration(retries, hung, budget, attempts)) {
            hung->is_waiting = false;
            array_push(&due, hung->candidate);
        }
    }
    return due;
}

Candidates retries_take_rest(Retries *retries, Budget budget, uint32_t most) {
    Candidates rest = {0};
    array_each(hung, &retries->hung) {
        if (hung->is_waiting && hung->exceeded < budget && rest.count < most) {
            hung->is_waiting = false;
            array_push(&rest, hung->candidate);
        }
    }
    return rest;
}

void retries_free(Retries *retries) {
    array_free(&retries->hung);
    map_free(&retries->by_identity);
    arena_free(&retries->arena);
}

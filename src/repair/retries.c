#include "repair/retries.h"

void retries_add(Retries *retries, const Candidate *candidate) {
    if (retries->hung.count < MOST_RETRIES) {
        array_push(&retries->hung, candidate_copy(candidate, &retries->arena));
        array_last(&retries->hung)->effort = 0; /* its attempts are counted already */
    }
}

bool retries_are_pending(const Retries *retries) {
    return retries->taken < retries->hung.count;
}

static Candidates take_up_to(Retries *retries, uint64_t end) {
    Candidates due = {0};
    while (retries->taken < MIN(end, retries->hung.count)) {
        array_push(&due, retries->hung.items[retries->taken++]);
    }
    return due;
}

Candidates retries_take_due(Retries *retries, uint64_t attempts) {
    return take_up_to(retries, FIRST_RETRIES + attempts / ATTEMPTS_PER_RETRY);
}

Candidates retries_take_all(Retries *retries) {
    return take_up_to(retries, MOST_RETRIES);
}

void retries_free(Retries *retries) {
    array_free(&retries->hung);
    arena_free(&retries->arena);
}

#include "search/candidate.h"

Candidate candidate_copy(const Candidate *candidate, Arena *arena) {
    Candidate copy = *candidate;
    Edit *edits = arena_alloc(arena, copy.patch.count, sizeof(Edit));
    for (uint32_t i = 0; i < copy.patch.count; i++) {
        edits[i] = edit_copy(&copy.patch.items[i], arena);
    }
    copy.patch.items = edits;
    return copy;
}

FixedTests fixed_test_bit(uint32_t position, uint32_t failing_tests) {
    return 1U << (uint32_t)((uint64_t)position * MIN(failing_tests, FIXED_GROUPS) / failing_tests);
}

int candidates_compare(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    return a->cost != b->cost ? (a->cost > b->cost) - (a->cost < b->cost)
                              : (a->identity > b->identity) - (a->identity < b->identity);
}

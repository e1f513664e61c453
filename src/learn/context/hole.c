#include "learn/context/hole.h"

#include <endian.h>
#include <string.h>

_Static_assert(INDEX_MARGIN >= sizeof(uint64_t), "a side must fit the margin");

static Sides sides_of(const TermSequence *sequence, uint32_t first, uint32_t end) {
    Sides sides;
    memcpy(&sides.left, sequence->digests.items + first - sizeof sides.left, sizeof sides.left);
    memcpy(&sides.right, sequence->digests.items + end, sizeof sides.right);
    return (Sides){be64toh(sides.left), le64toh(sides.right)};
}

static Sides name_sides_of(const TokenIndex *index, uint32_t first, uint32_t end) {
    return sides_of(&index->names, index->names_before.items[first],
                    index->names_before.items[end]);
}

Hole hole_of(const TokenIndex *index, uint32_t statement, Span span) {
    const Model *model = index->model;
    uint32_t source = model->statements.items[statement].source;
    const Member *member = &model->members.items[model->statements.items[statement].member];
    Hole hole = {
        .index = index,
        .tokens = token_index_range(index, source, span),
        .member = token_index_range(index, source, member->span),
        .file = {index->source_starts.items[source], model->sources.items[source].tokens.count},
    };
    uint32_t end = hole.tokens.first + hole.tokens.count;
    hole.patterns = patterns_around(index, hole.tokens);
    hole.token_sides = sides_of(&index->tokens, hole.tokens.first, end);
    hole.name_sides = name_sides_of(index, hole.tokens.first, end);
    const Symbol *before = index->names.terms.items + index->names_before.items[hole.tokens.first];
    const Symbol *after = index->names.terms.items + index->names_before.items[end];
    const Symbol near[NEAR_NAMES] = {
        [NEAR_PREVIOUS] = before[-1],
        [NEAR_NEXT] = after[0],
        [NEAR_METHOD] = member->can_be_copied ? member->name : NONE,
        [NEAR_CALLEE] = hole.patterns.callee,
        [NEAR_SECOND_PREVIOUS] = before[-2],
        [NEAR_THIRD_PREVIOUS] = before[-3],
        [NEAR_SECOND_NEXT] = after[1],
    };
    for (uint32_t i = 0; i < NEAR_NAMES; i++) {
        hole.near[i] = token_index_term(index, near[i]);
    }
    return hole;
}

static uint32_t equal_run(uint64_t a, uint64_t b) {
    return a == b ? sizeof a : (uint32_t)__builtin_ctzll(a ^ b) / 8;
}

static uint32_t equal_bytes(uint64_t a, uint64_t b) {
    const uint64_t ones = 0x0101010101010101U;
    const uint64_t low_bits = 0x7F * ones;
    uint64_t differing = ((((a ^ b) & low_bits) + low_bits) | (a ^ b)) >> 7 & ones;
    return (uint32_t)(sizeof a - (differing * ones >> 56));
}

static void raise_to(uint32_t *best, uint32_t value) {
    *best = MAX(*best, value);
}

static void compare_sides(const Hole *hole, uint32_t place, uint32_t length, Agreement *best) {
    Sides tokens = sides_of(&hole->index->tokens, place, place + length);
    Sides names = name_sides_of(hole->index, place, place + length);
    uint32_t left = equal_run(tokens.left, hole->token_sides.left);
    uint32_t right = equal_run(tokens.right, hole->token_sides.right);
    best->count++;
    raise_to(&best->left, left);
    raise_to(&best->right, right);
    raise_to(&best->both, left + right);
    raise_to(&best->tokens, equal_bytes(tokens.left, hole->token_sides.left) +
                                equal_bytes(tokens.right, hole->token_sides.right));
    raise_to(&best->names, equal_bytes(names.left, hole->name_sides.left) +
                               equal_bytes(names.right, hole->name_sides.right));
    raise_to(&best->left_names, equal_run(names.left, hole->name_sides.left));
    raise_to(&best->right_names, equal_run(names.right, hole->name_sides.right));
    best->follows |= (uint8_t)(names.left >> 8) == (uint8_t)hole->name_sides.left;
}

static bool range_holds(Range range, uint32_t place) {
    return place - range.first < range.count;
}

static Region region_of(const Hole *hole, uint32_t place) {
    return range_holds(hole->member, place) ? REGION_MEMBER
           : range_holds(hole->file, place) ? REGION_FILE
                                            : REGION_PROGRAM;
}

Occurrences hole_occurrences(const Hole *hole, const Indices *places, uint32_t length,
                             uint32_t reach) {
    uint32_t below = partition_point(at, 0, places->count, places->items[at] < hole->tokens.first);
    uint32_t above = below;
    while (above < places->count && range_holds(hole->tokens, places->items[above])) {
        above++;
    }
    Occurrences found = {
        .total = places->count - (above - below), .previous = NONE, .next = NONE, .first = NONE};
    for (uint32_t i = below - MIN(below, reach); i < below; i++) {
        uint32_t place = places->items[i];
        Region region = region_of(hole, place);
        compare_sides(hole, place, length, &found.agreement[region]);
        found.previous = region == REGION_PROGRAM ? NONE : place;
        if (region == REGION_MEMBER && found.before++ == 0) {
            found.first = place;
        }
    }
    for (uint32_t i = above + MIN(places->count - above, reach); i-- > above;) {
        uint32_t place = places->items[i];
        Region region = region_of(hole, place);
        compare_sides(hole, place, length, &found.agreement[region]);
        found.next = region == REGION_PROGRAM ? NONE : place;
        found.after += region == REGION_MEMBER;
    }
    return found;
}

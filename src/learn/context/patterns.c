#include "learn/context/patterns.h"

#include "base/random.h"

enum { MOST_CALL_TOKENS = 40, SLOTS_PER_NAME = 4 * PATTERNS };

static void find_callee(const TokenIndex *index, uint32_t first, Patterns *patterns) {
    patterns->callee = NONE;
    uint32_t depth = 0;
    uint32_t commas = 0;
    for (uint32_t place = first - 1; first - place <= MOST_CALL_TOKENS; place--) {
        char mark = token_index_at(index, place)->punctuation;
        if (mark == ';' || mark == '{' || mark == '}' || index->tokens.terms.items[place] == NONE) {
            return;
        }
        if ((mark == '(' || mark == '[') && depth-- == 0) {
            patterns->callee = index->tokens.terms.items[place - 1];
            patterns->argument = random_mix(token_index_at(index, place - 1)->hash + commas);
            return;
        }
        depth += mark == ')' || mark == ']';
        commas += mark == ',' && depth == 0;
    }
}

Patterns patterns_around(const TokenIndex *index, Range tokens) {
    Patterns patterns = {0};
    find_callee(index, tokens.first, &patterns);
    uint32_t end = tokens.first + tokens.count;
    /* left[n] and right[n] are hashes of the n nearest terms on that side. */
    uint64_t left[5] = {1};
    uint64_t right[5] = {2};
    for (uint32_t n = 1; n < COUNT_OF(left); n++) {
        left[n] = random_mix(left[n - 1] + token_index_at(index, tokens.first - n)->hash);
        right[n] = random_mix(right[n - 1] + token_index_at(index, end + n - 1)->hash);
    }
    const Symbol *names = index->names.terms.items;
    const uint64_t hashes[PATTERNS] = {
        left[1],
        left[2],
        left[4],
        right[1],
        right[2],
        right[4],
        left[1] + right[1],
        left[2] + right[2],
        left[4] + right[4],
        token_index_term(index, names[index->names_before.items[tokens.first] - 1])->hash,
        token_index_term(index, names[index->names_before.items[end]])->hash,
        patterns.argument,
    };
    for (uint32_t i = 0; i < PATTERNS; i++) {
        patterns.hashes[i] = random_mix(hashes[i] + i);
    }
    return patterns;
}

static uint8_t *slot_of(const PatternCounts *counts, uint64_t pattern, const IndexedTerm *name) {
    return &counts->counts[(pattern ^ name->hash) & counts->mask];
}

PatternCounts pattern_counts_build(const TokenIndex *index) {
    size_t size = 1;
    while (size < (size_t)index->names.terms.count * SLOTS_PER_NAME) {
        size *= 2;
    }
    PatternCounts counts = {memory_zeroed(size, 1), size - 1};
    for (uint32_t place = 0; place < index->tokens.terms.count; place++) {
        const IndexedTerm *name = token_index_at(index, place);
        if (name->is_name) {
            Patterns patterns = patterns_around(index, (Range){place, 1});
            for (uint32_t i = 0; i < PATTERNS; i++) {
                uint8_t *count = slot_of(&counts, patterns.hashes[i], name);
                *count += *count < UINT8_MAX;
            }
        }
    }
    return counts;
}

void pattern_counts_free(PatternCounts *counts) {
    free(counts->counts);
    *counts = (PatternCounts){0};
}

uint32_t pattern_count(const PatternCounts *counts, uint64_t pattern, const IndexedTerm *name) {
    return *slot_of(counts, pattern, name);
}

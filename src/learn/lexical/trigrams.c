#include "learn/lexical/trigrams.h"

#include <math.h>

#include "base/random.h"

/* A context weighs as much as the shorter one once it has been seen so often. */
static const float PRIOR_COUNT = 5;

static uint64_t extend(uint64_t run, Symbol term) {
    return random_mix(run + term + 1);
}

static uint32_t count_of(const Trigrams *trigrams, uint64_t run) {
    uint32_t count = map_get(&trigrams->counts, run);
    return count == NONE ? 0 : count;
}

Trigrams trigrams_count(const Model *model) {
    Trigrams trigrams = {0};
    array_each(source, &model->sources) {
        trigrams.tokens += source->tokens.count;
        for (uint32_t first = 0; first < source->tokens.count; first++) {
            uint64_t run = 0;
            for (uint32_t i = first; i < MIN(first + 3, source->tokens.count); i++) {
                run = extend(run, source->tokens.items[i].term);
                map_put(&trigrams.counts, run, count_of(&trigrams, run) + 1);
            }
        }
    }
    return trigrams;
}

void trigrams_free(Trigrams *trigrams) {
    map_free(&trigrams->counts);
}

float trigrams_surprisal(const Trigrams *trigrams, Symbol a, Symbol b, Symbol c) {
    float chance = (float)(count_of(trigrams, extend(0, c)) + 1) / (float)(trigrams->tokens + 1);
    const uint64_t contexts[] = {extend(0, b), extend(extend(0, a), b)};
    for (size_t i = 0; i < COUNT_OF(contexts); i++) {
        chance = ((float)count_of(trigrams, extend(contexts[i], c)) + PRIOR_COUNT * chance) /
                 ((float)count_of(trigrams, contexts[i]) + PRIOR_COUNT);
    }
    return -logf(chance);
}

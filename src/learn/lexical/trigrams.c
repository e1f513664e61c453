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

static float count_others(const Trigrams *trigrams, uint64_t run, uint32_t own) {
    return (float)(MAX(count_of(trigrams, run), own) - own);
}

/* -ln P(c | a b), by all but `own` occurrences of the three. */
static float surprisal(const Trigrams *trigrams, Symbol a, Symbol b, Symbol c, uint32_t own) {
    float chance = (count_others(trigrams, extend(0, c), own) + 1) / (float)(trigrams->tokens + 1);
    const uint64_t contexts[] = {extend(0, b), extend(extend(0, a), b)};
    for (size_t i = 0; i < COUNT_OF(contexts); i++) {
        chance = (count_others(trigrams, extend(contexts[i], c), own) + PRIOR_COUNT * chance) /
                 (count_others(trigrams, contexts[i], own) + PRIOR_COUNT);
    }
    return -logf(chance);
}

float trigrams_mean_surprisal(const Trigrams *trigrams, const Source *source, Range range,
                              const Tokens *added) {
    const Token *tokens = source->tokens.items;
    uint32_t after = range.first + range.count;
    uint32_t own = added ? added->count : range.count;
    uint32_t count = own + MIN(2, source->tokens.count - after);
    Symbol a = range.first >= 2 ? tokens[range.first - 2].term : NONE;
    Symbol b = range.first >= 1 ? tokens[range.first - 1].term : NONE;
    float sum = 0;
    for (uint32_t i = 0; i < count; i++) {
        Symbol c = i >= own ? tokens[after + i - own].term
                   : added  ? added->items[i].term
                            : tokens[range.first + i].term;
        sum += surprisal(trigrams, a, b, c, added == NULL);
        a = b;
        b = c;
    }
    return sum / (float)MAX(count, 1);
}

#include "inputs/corpus.h"

#include <math.h>

enum {
    MOST_ENTRIES = 6000,
    USUAL_STEPS = 500,
    USUAL_CALLS = 6,
    MANY_PATHS = 200,
    MOST_PATHS = 800
};

/* By the kind of the new feature. */
static const float PROMISES[] = {3, 1, 0.5F};
static const float NEW_PATH_PROMISE = 2;

void corpus_free(Corpus *corpus) {
    array_free(&corpus->entries);
    map_free(&corpus->turns_of_tests);
    free(corpus->features);
    map_free(&corpus->paths);
    arena_free(&corpus->arena);
}

uint64_t corpus_path_of(const InputRun *run) {
    uint64_t path = 0;
    array_each(feature, &run->features) {
        path += *feature < FEATURES_OF_A_KIND ? random_mix(*feature >> 2) : 0;
    }
    return path;
}

static float cost_of(const Input *input, uint64_t steps) {
    float calls = 1 + (float)input->calls.count / USUAL_CALLS;
    return sqrtf(1 + (float)steps / USUAL_STEPS) * calls * calls;
}

float corpus_note(Corpus *corpus, const Input *input, const InputRun *run) {
    corpus->features = corpus->features ? corpus->features : memory_zeroed(FEATURE_COUNT, 1);
    float promise = 0;
    array_each(feature, &run->features) {
        if (!corpus->features[*feature]) {
            promise = MAX(promise, PROMISES[*feature / FEATURES_OF_A_KIND]);
            corpus->features[*feature] = 1;
        }
    }
    uint64_t path = corpus_path_of(run);
    uint32_t least = map_get(&corpus->paths, path);
    uint32_t cost = (uint32_t)MIN(100 * cost_of(input, run->steps), 1e9F);
    if (run->reached_at != NONE &&
        (least == NONE ? corpus->paths.count < MOST_PATHS : cost < least / 3 * 2)) {
        map_put(&corpus->paths, path, cost);
        promise = MAX(promise, NEW_PATH_PROMISE / (1 + (float)corpus->paths.count / MANY_PATHS));
    }
    return promise;
}

void corpus_add(Corpus *corpus, CorpusEntry entry) {
    if (corpus->entries.count >= MOST_ENTRIES) {
        return;
    }
    Value *operands = arena_alloc(&corpus->arena, entry.operands.count, sizeof(Value));
    for (uint32_t i = 0; i < entry.operands.count; i++) {
        operands[i] = value_copy(entry.operands.items[i], &corpus->arena);
    }
    entry.operands.items = operands;
    entry.input = input_copy(&entry.input, &corpus->arena);
    entry.promise /= cost_of(&entry.input, entry.input.steps);
    array_push(&corpus->entries, entry);
}

uint32_t corpus_draw(Corpus *corpus, uint32_t test, Random *random) {
    uint32_t chosen = 0;
    double sum = 0;
    bool wants_near = test == NONE && corpus->turns++ % 2 == 0 &&
                      array_find(entry, &corpus->entries, entry->is_near_failure);
    for (uint32_t i = 0; i < corpus->entries.count; i++) {
        const CorpusEntry *entry = &corpus->entries.items[i];
        if (test == NONE ? entry->is_near_failure || !wants_near : entry->input.test == test) {
            double weight = entry->promise / (1.0 + entry->turns);
            if (test == NONE) { /* one test must not take all turns by having many entries */
                weight /= sqrt(1.0 + map_count(&corpus->turns_of_tests, entry->input.test));
            }
            sum += weight;
            chosen = random_unit(random) * sum <= weight ? i : chosen;
        }
    }
    corpus->entries.items[chosen].turns++;
    if (test == NONE) {
        map_increase(&corpus->turns_of_tests, corpus->entries.items[chosen].input.test, 1);
    }
    return chosen;
}

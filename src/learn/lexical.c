/* A term's weight is (1 + ln count) * ln(executables / those that hold it). */
#include "learn/lexical.h"

#include <math.h>

typedef struct {
    Symbol term;
    float weight;
} Entry;

struct Lexical {
    const Model *model;
    Array(Entry) entries;
    Array(Range) vectors; /* of unit length */
};

static Range count_terms(Lexical *lexical, const Definition *executable, uint32_t *places) {
    const Source *source = &lexical->model->sources.items[executable->source];
    Range tokens = source_tokens(source, executable->span);
    uint32_t first = lexical->entries.count;
    range_each(i, tokens) {
        Symbol term = source->tokens.items[i].term;
        if (places[term] <= first) {
            array_push(&lexical->entries, (Entry){term, 0});
            places[term] = lexical->entries.count;
        }
        lexical->entries.items[places[term] - 1].weight++;
    }
    return (Range){first, lexical->entries.count - first};
}

static void weigh(Lexical *lexical, Range vector, const uint32_t *holders) {
    Entry *entries = lexical->entries.items;
    float square = 0;
    range_each(i, vector) {
        entries[i].weight = (1 + logf(entries[i].weight)) *
                            logf((float)lexical->vectors.count / (float)holders[entries[i].term]);
        square += entries[i].weight * entries[i].weight;
    }
    range_each(i, vector) {
        entries[i].weight /= square > 0 ? sqrtf(square) : 1;
    }
}

Lexical *lexical_new(const Model *model) {
    Lexical *lexical = memory_zeroed(1, sizeof(Lexical));
    lexical->model = model;
    uint32_t *places = memory_zeroed(model->symbols.texts.count + 1, sizeof(uint32_t));
    uint32_t *holders = memory_zeroed(model->symbols.texts.count + 1, sizeof(uint32_t));
    array_each(executable, &model->executables) {
        Range vector = count_terms(lexical, executable, places);
        array_push(&lexical->vectors, vector);
    }
    array_each(entry, &lexical->entries) {
        holders[entry->term]++;
    }
    array_each(vector, &lexical->vectors) {
        weigh(lexical, *vector, holders);
    }
    free(holders);
    free(places);
    return lexical;
}

void lexical_free(Lexical *lexical) {
    if (lexical) {
        array_free(&lexical->entries);
        array_free(&lexical->vectors);
        free(lexical);
    }
}

void lexical_distances(const Lexical *lexical, uint32_t executable, float *distances) {
    const Entry *entries = lexical->entries.items;
    float *own = memory_zeroed(lexical->model->symbols.texts.count + 1, sizeof(float));
    range_each(i, lexical->vectors.items[executable]) {
        own[entries[i].term] = entries[i].weight;
    }
    for (uint32_t other = 0; other < lexical->vectors.count; other++) {
        distances[other] = 1;
        range_each(i, lexical->vectors.items[other]) {
            distances[other] -= own[entries[i].term] * entries[i].weight;
        }
    }
    free(own);
}

/* A term's weight is (1 + ln count) * ln(executables / those that hold it). */
#include "learn/lexical/tfidf.h"

#include <math.h>

typedef struct {
    Symbol term;
    float weight;
} TermWeight;

struct TfIdf {
    const Model *model;
    Array(TermWeight) entries;
    Array(Range) vectors; /* of unit length */
};

static Range count_terms(TfIdf *tfidf, const Definition *executable, uint32_t *places) {
    const Source *source = &tfidf->model->sources.items[executable->source];
    Range tokens = source_tokens(source, executable->span);
    uint32_t first = tfidf->entries.count;
    range_each(i, tokens) {
        Symbol term = source->tokens.items[i].term;
        if (places[term] <= first) {
            array_push(&tfidf->entries, (TermWeight){term, 0});
            places[term] = tfidf->entries.count;
        }
        tfidf->entries.items[places[term] - 1].weight++;
    }
    return (Range){first, tfidf->entries.count - first};
}

static void weigh(TfIdf *tfidf, Range vector, const uint32_t *document_counts) {
    TermWeight *entries = tfidf->entries.items;
    float square = 0;
    range_each(i, vector) {
        entries[i].weight =
            (1 + logf(entries[i].weight)) *
            logf((float)tfidf->vectors.count / (float)document_counts[entries[i].term]);
        square += entries[i].weight * entries[i].weight;
    }
    range_each(i, vector) {
        entries[i].weight /= square > 0 ? sqrtf(square) : 1;
    }
}

TfIdf *tfidf_new(const Model *model) {
    TfIdf *tfidf = memory_zeroed(1, sizeof(TfIdf));
    tfidf->model = model;
    uint32_t *places = memory_zeroed(model->symbols.texts.count + 1, sizeof(uint32_t));
    uint32_t *document_counts = memory_zeroed(model->symbols.texts.count + 1, sizeof(uint32_t));
    array_each(executable, &model->executables) {
        Range vector = count_terms(tfidf, executable, places);
        array_push(&tfidf->vectors, vector);
    }
    array_each(entry, &tfidf->entries) {
        document_counts[entry->term]++;
    }
    array_each(vector, &tfidf->vectors) {
        weigh(tfidf, *vector, document_counts);
    }
    free(document_counts);
    free(places);
    return tfidf;
}

void tfidf_free(TfIdf *tfidf) {
    if (tfidf) {
        array_free(&tfidf->entries);
        array_free(&tfidf->vectors);
        free(tfidf);
    }
}

void tfidf_distances(const TfIdf *tfidf, uint32_t executable, float *distances) {
    const TermWeight *entries = tfidf->entries.items;
    float *own = memory_zeroed(tfidf->model->symbols.texts.count + 1, sizeof(float));
    range_each(i, tfidf->vectors.items[executable]) {
        own[entries[i].term] = entries[i].weight;
    }
    for (uint32_t other = 0; other < tfidf->vectors.count; other++) {
        distances[other] = 1;
        range_each(i, tfidf->vectors.items[other]) {
            distances[other] -= own[entries[i].term] * entries[i].weight;
        }
    }
    free(own);
}

/* The pairs that the autoencoder has met in a batch of streams, each computed once. A vertex is a
 * term, or a pair of vertices; pairs are numbered after the terms. */
#ifndef DEEPREPAIR_LEARN_AUTOENCODER_PAIRS_H
#define DEEPREPAIR_LEARN_AUTOENCODER_PAIRS_H

#include "base/array.h"
#include "base/map.h"
#include "learn/autoencoder/network.h"
#include "learn/kernels/compute_context.h"

/* The rows of one matrix product: enough to reuse the weights, few enough to stay in the cache. */
enum { BLOCK_ROWS = 96 };

typedef struct {
    uint32_t children[2];
    uint32_t height; /* 1 for a pair of terms */
    uint32_t merges; /* how often the greedy procedure chose it */
    float error;
} Pair;

/* A zeroed table is ready for pairs_reset. */
typedef struct {
    const PackedNetwork *packed;
    Array(Pair) all;
    uint32_t computed; /* so many, from the first on, have their encoding and error */
    Map by_children;
    Matrix encodings;
    Matrix inputs; /* scratch, of BLOCK_ROWS rows */
    Matrix outputs;
} Pairs;

/* Empties the table, and makes room for `capacity` pairs. Its networks must all have one width. */
void pairs_reset(Pairs *pairs, const PackedNetwork *packed, uint32_t capacity);

void pairs_free(Pairs *pairs);

/* The vertex that joins two computed vertices. If it is new, it waits for pairs_compute. */
uint32_t pairs_join(Pairs *pairs, uint32_t left, uint32_t right);

/* Computes all waiting pairs together. False if asked to stop. */
bool pairs_compute(Pairs *pairs, const ComputeContext *compute);

/* Copies the vectors of a pair's children, side by side. */
void pairs_copy_children(const Pairs *pairs, const Pair *pair, float *out);

static inline uint32_t pairs_first_vertex(const Pairs *pairs) {
    return pairs->packed->embeddings->rows;
}

/* The vertex must not be a term. */
static inline Pair *pairs_at(const Pairs *pairs, uint32_t vertex) {
    return &pairs->all.items[vertex - pairs_first_vertex(pairs)];
}

static inline bool pairs_is_computed(const Pairs *pairs, uint32_t vertex) {
    return vertex < pairs_first_vertex(pairs) + pairs->computed;
}

static inline const float *pairs_vector(const Pairs *pairs, uint32_t vertex) {
    uint32_t first = pairs_first_vertex(pairs);
    return vertex < first ? matrix_row(pairs->packed->embeddings, vertex)
                          : matrix_row(&pairs->encodings, vertex - first);
}

#endif

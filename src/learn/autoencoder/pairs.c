#include "learn/autoencoder/pairs.h"

#include <string.h>

void pairs_reset(Pairs *pairs, const PackedNetwork *packed, uint32_t capacity) {
    uint32_t width = packed->embeddings->width;
    if (!pairs->packed) {
        pairs->inputs = matrix_reserved(BLOCK_ROWS, 2 * width);
        pairs->outputs = matrix_reserved(BLOCK_ROWS, 2 * width);
    }
    if (pairs->encodings.rows < capacity) {
        matrix_free(&pairs->encodings);
        pairs->encodings = matrix_reserved(capacity, width);
    }
    pairs->packed = packed;
    pairs->all.count = 0;
    pairs->computed = 0;
    map_free(&pairs->by_children);
}

void pairs_free(Pairs *pairs) {
    array_free(&pairs->all);
    map_free(&pairs->by_children);
    matrix_free(&pairs->encodings);
    matrix_free(&pairs->inputs);
    matrix_free(&pairs->outputs);
}

static uint32_t height_of(const Pairs *pairs, uint32_t vertex) {
    return vertex < pairs_first_vertex(pairs) ? 0 : pairs_at(pairs, vertex)->height;
}

uint32_t pairs_join(Pairs *pairs, uint32_t left, uint32_t right) {
    uint64_t key = (uint64_t)left << 32 | right;
    uint32_t vertex = map_get(&pairs->by_children, key);
    if (vertex == NONE) {
        vertex = pairs_first_vertex(pairs) + pairs->all.count;
        uint32_t height = 1 + MAX(height_of(pairs, left), height_of(pairs, right));
        array_push(&pairs->all, (Pair){.children = {left, right}, .height = height});
        map_put(&pairs->by_children, key, vertex);
    }
    return vertex;
}

void pairs_copy_children(const Pairs *pairs, const Pair *pair, float *out) {
    size_t width = pairs->packed->embeddings->width;
    memcpy(out, pairs_vector(pairs, pair->children[0]), width * sizeof(float));
    memcpy(out + width, pairs_vector(pairs, pair->children[1]), width * sizeof(float));
}

static void compute_block(Pairs *pairs, uint32_t rows, const Kernels *kernels) {
    Pair *block = &pairs->all.items[pairs->computed];
    for (uint32_t row = 0; row < rows; row++) {
        pairs_copy_children(pairs, &block[row], matrix_row(&pairs->inputs, row));
    }
    float *encodings = matrix_row(&pairs->encodings, pairs->computed);
    kernels->apply(&pairs->packed->encode, pairs->inputs.values, rows, encodings);
    kernels->tanh(encodings, (size_t)rows * pairs->encodings.width);
    kernels->apply(&pairs->packed->decode, encodings, rows, pairs->outputs.values);
    for (uint32_t row = 0; row < rows; row++) {
        block[row].error = kernels->squared_distance(
            matrix_row(&pairs->inputs, row), matrix_row(&pairs->outputs, row), pairs->inputs.width);
    }
    pairs->computed += rows;
}

bool pairs_compute(Pairs *pairs, const ComputeContext *compute) {
    while (pairs->computed < pairs->all.count && !compute_stopped(compute)) {
        compute_block(pairs, MIN(BLOCK_ROWS, pairs->all.count - pairs->computed), compute->kernels);
    }
    return pairs->computed == pairs->all.count;
}

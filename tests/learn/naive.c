#include "learn/naive.h"

#include <math.h>
#include <string.h>

#include "base/random.h"
#include "support/test.h"

uint64_t naive_join(uint64_t left, uint64_t right) {
    return random_mix(random_mix(~left) + right);
}

static double layer_output(const Matrix *weights, const Matrix *bias, const double *in,
                           uint32_t column) {
    double sum = bias->values[column];
    for (uint32_t row = 0; row < weights->rows; row++) {
        sum += in[row] * matrix_row(weights, row)[column];
    }
    return sum;
}

/* The result's error is that of this merge alone. */
static NaiveTree merge(const Network *network, const NaiveTree *left, const NaiveTree *right) {
    const Matrix *parts = network->parts;
    uint32_t width = network_width(network);
    double in[2 * NAIVE_MAX_WIDTH] = {0};
    memcpy(in, left->root, width * sizeof(double));
    memcpy(in + width, right->root, width * sizeof(double));
    NaiveTree tree = {.shape = naive_join(left->shape, right->shape)};
    for (uint32_t i = 0; i < width; i++) {
        tree.root[i] = tanh(layer_output(&parts[PART_ENCODER], &parts[PART_ENCODER_BIAS], in, i));
        tree.sum[i] = tree.root[i] + left->sum[i] + right->sum[i];
    }
    for (uint32_t i = 0; i < 2 * width; i++) {
        double out = layer_output(&parts[PART_DECODER], &parts[PART_DECODER_BIAS], tree.root, i);
        tree.error += (out - in[i]) * (out - in[i]);
    }
    return tree;
}

NaiveTree naive_parse(const Network *network, const uint32_t *tokens, Range stream) {
    assert_true(stream.count <= NAIVE_MAX_TOKENS && network_width(network) <= NAIVE_MAX_WIDTH);
    NaiveTree trees[NAIVE_MAX_TOKENS] = {0};
    for (uint32_t at = 0; at < stream.count; at++) {
        uint32_t term = tokens[stream.first + at];
        const float *embedding = matrix_row(&network->parts[PART_EMBEDDINGS], term);
        trees[at].shape = term;
        for (uint32_t i = 0; i < network_width(network); i++) {
            trees[at].root[i] = trees[at].sum[i] = embedding[i];
        }
    }
    for (uint32_t count = stream.count; count > 1; count--) {
        NaiveTree best = {.error = INFINITY};
        uint32_t place = 0;
        for (uint32_t at = 0; at + 1 < count; at++) {
            NaiveTree merged = merge(network, &trees[at], &trees[at + 1]);
            if (merged.error < best.error) {
                best = merged;
                place = at;
            }
        }
        best.error += trees[place].error + trees[place + 1].error;
        trees[place] = best;
        memmove(trees + place + 1, trees + place + 2, (count - place - 2) * sizeof(NaiveTree));
    }
    return trees[0];
}

/* Equal subtrees are one pair, so the trees form a directed acyclic graph. Gradients are linear in
 * what flows down, so a pair is visited once, with the sum from all its parents, and its own error
 * counts as often as it was merged. Only the second of the three sweeps depends on the order. */
#include "learn/autoencoder/backprop.h"

#include <cblas.h>
#include <string.h>

#include "model/source.h"

typedef struct {
    Pairs *pairs;
    const Kernels *kernels;
    Network *gradient;
    uint32_t width;
    Indices merged;   /* the pairs that are part of a tree, highest first */
    uint32_t *places; /* of each such pair, in `merged` and in `deltas` */
    Matrix *deltas;   /* the error's slope in a pair's encoding; after descend, in tanh's input */
    Matrix narrow;    /* scratch: BLOCK_ROWS encodings */
} Sweep;

static const Pair *pair_in_place(const Sweep *sweep, uint32_t place) {
    return &sweep->pairs->all.items[sweep->merged.items[place]];
}

/* A counting sort. No pair is higher than the number of pairs. */
static void order_by_height(Sweep *sweep) {
    const Pairs *pairs = sweep->pairs;
    uint32_t *starts = memory_zeroed((size_t)pairs->all.count + 1, sizeof(uint32_t));
    array_each(pair, &pairs->all) {
        starts[pair->height] += pair->merges > 0;
    }
    uint32_t total = 0;
    for (uint32_t height = pairs->all.count; height > 0; height--) {
        uint32_t count = starts[height];
        starts[height] = total;
        total += count;
    }
    array_reserve(&sweep->merged, total);
    sweep->merged.count = total;
    sweep->places = memory_zeroed(pairs->all.count, sizeof(uint32_t));
    for (uint32_t i = 0; i < pairs->all.count; i++) {
        if (pairs->all.items[i].merges > 0) {
            sweep->places[i] = starts[pairs->all.items[i].height]++;
            sweep->merged.items[sweep->places[i]] = i;
        }
    }
    free(starts);
}

/* Adds the two halves of `slope`, scaled, to the gradients of a pair's children. */
static void pass_to_children(Sweep *sweep, const Pair *pair, const float *slope, float scale) {
    const Matrix *embeddings = &sweep->gradient->parts[PART_EMBEDDINGS];
    uint32_t first = pairs_first_vertex(sweep->pairs);
    for (size_t side = 0; side < 2; side++) {
        uint32_t child = pair->children[side];
        if (child >= first || child < embeddings->rows) {
            float *to = child >= first ? matrix_row(sweep->deltas, sweep->places[child - first])
                                       : matrix_row(embeddings, child);
            sweep->kernels->add_scaled(to, slope + side * sweep->width, scale, sweep->width);
        }
    }
}

/* For a layer out = in W + bias: adds in^T slopes to W's gradient, and the slopes to the bias's. */
static void add_layer_gradient(Sweep *sweep, NetworkPart weights, NetworkPart bias, const float *in,
                               const float *slopes, uint32_t rows) {
    Matrix *to = &sweep->gradient->parts[weights];
    int depth = (int)to->rows;
    int width = (int)to->width;
    cblas_sgemm(CblasRowMajor, CblasTrans, CblasNoTrans, depth, width, (int)rows, 1, in, depth,
                slopes, width, 1, to->values, width);
    for (size_t row = 0; row < rows; row++) {
        sweep->kernels->add_scaled(sweep->gradient->parts[bias].values, slopes + row * to->width, 1,
                                   to->width);
    }
}

/* A pair's own error pulls on the decoder, on its encoding, and on its children as targets. */
static void reconstruct(Sweep *sweep, Range block) {
    Pairs *pairs = sweep->pairs;
    const Kernels *kernels = sweep->kernels;
    for (uint32_t row = 0; row < block.count; row++) {
        matrix_set_row(&sweep->narrow, row,
                       matrix_row(&pairs->encodings, sweep->merged.items[block.first + row]));
    }
    kernels->apply(&pairs->coder->decode, sweep->narrow.values, block.count, pairs->outputs.values);
    for (uint32_t row = 0; row < block.count; row++) {
        const Pair *pair = pair_in_place(sweep, block.first + row);
        float *slope = matrix_row(&pairs->outputs, row);
        pairs_copy_children(pairs, pair, pairs->inputs.values);
        /* slope = 2 merges (output - input) */
        kernels->add_scaled(slope, pairs->inputs.values, -1, pairs->outputs.width);
        kernels->add_scaled(slope, slope, 2 * (float)pair->merges - 1, pairs->outputs.width);
        pass_to_children(sweep, pair, slope, -1);
    }
    add_layer_gradient(sweep, PART_DECODER, PART_DECODER_BIAS, sweep->narrow.values,
                       pairs->outputs.values, block.count);
    kernels->apply(&pairs->coder->decode_back, pairs->outputs.values, block.count,
                   sweep->narrow.values);
    kernels->add_scaled(matrix_row(sweep->deltas, block.first), sweep->narrow.values, 1,
                        (size_t)block.count * sweep->width);
}

/* Carries the finished gradients of pairs of one height to their children. */
static void descend(Sweep *sweep, Range block) {
    Pairs *pairs = sweep->pairs;
    for (uint32_t place = block.first; place < block.first + block.count; place++) {
        sweep->kernels->untanh(matrix_row(sweep->deltas, place),
                               matrix_row(&pairs->encodings, sweep->merged.items[place]),
                               sweep->width);
    }
    sweep->kernels->apply(&pairs->coder->encode_back, matrix_row(sweep->deltas, block.first),
                          block.count, pairs->outputs.values);
    for (uint32_t row = 0; row < block.count; row++) {
        pass_to_children(sweep, pair_in_place(sweep, block.first + row),
                         matrix_row(&pairs->outputs, row), 1);
    }
}

static void add_encoder_gradient(Sweep *sweep, Range block) {
    Pairs *pairs = sweep->pairs;
    for (uint32_t row = 0; row < block.count; row++) {
        pairs_copy_children(pairs, pair_in_place(sweep, block.first + row),
                            matrix_row(&pairs->inputs, row));
    }
    add_layer_gradient(sweep, PART_ENCODER, PART_ENCODER_BIAS, pairs->inputs.values,
                       matrix_row(sweep->deltas, block.first), block.count);
}

static void run_sweep(Sweep *sweep, void (*visit)(Sweep *, Range), bool by_height,
                      const ComputeContext *compute) {
    for (uint32_t first = 0; first < sweep->merged.count && !compute_stopped(compute);) {
        uint32_t limit = MIN(BLOCK_ROWS, sweep->merged.count - first);
        uint32_t height = pair_in_place(sweep, first)->height;
        uint32_t count = by_height ? 1 : limit;
        while (count < limit && pair_in_place(sweep, first + count)->height == height) {
            count++;
        }
        visit(sweep, (Range){first, count});
        first += count;
    }
}

static PassTotals tally_of(const Pairs *pairs) {
    PassTotals totals = {.computed_pairs = pairs->all.count};
    array_each(pair, &pairs->all) {
        totals.error += (double)pair->merges * pair->error;
        totals.merges += pair->merges;
        totals.merged_pairs += pair->merges > 0;
    }
    return totals;
}

PassTotals backprop(Pairs *pairs, const ComputeContext *compute, Matrix *deltas,
                    Network *gradient) {
    uint32_t width = network_width(gradient);
    Sweep sweep = {.pairs = pairs,
                   .kernels = compute->kernels,
                   .gradient = gradient,
                   .width = width,
                   .deltas = deltas,
                   .narrow = matrix_reserved(BLOCK_ROWS, width)};
    order_by_height(&sweep);
    if (!deltas->values || deltas->rows < sweep.merged.count) {
        matrix_free(deltas);
        *deltas = matrix_reserved(sweep.merged.count, width);
    }
    memset(deltas->values, 0, (size_t)sweep.merged.count * width * sizeof(float));
    run_sweep(&sweep, reconstruct, false, compute);
    run_sweep(&sweep, descend, true, compute);
    run_sweep(&sweep, add_encoder_gradient, false, compute);
    array_free(&sweep.merged);
    free(sweep.places);
    matrix_free(&sweep.narrow);
    return tally_of(pairs);
}

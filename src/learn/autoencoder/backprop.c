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
} BackwardPass;

static const Pair *pair_in_place(const BackwardPass *pass, uint32_t place) {
    return &pass->pairs->all.items[pass->merged.items[place]];
}

/* A counting sort. No pair is higher than the number of pairs. */
static void order_by_height(BackwardPass *pass) {
    const Pairs *pairs = pass->pairs;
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
    array_reserve(&pass->merged, total);
    pass->merged.count = total;
    pass->places = memory_zeroed(pairs->all.count, sizeof(uint32_t));
    for (uint32_t i = 0; i < pairs->all.count; i++) {
        if (pairs->all.items[i].merges > 0) {
            pass->places[i] = starts[pairs->all.items[i].height]++;
            pass->merged.items[pass->places[i]] = i;
        }
    }
    free(starts);
}

/* Adds the two halves of `slope`, scaled, to the gradients of a pair's children. */
static void pass_to_children(BackwardPass *pass, const Pair *pair, const float *slope,
                             float scale) {
    const Matrix *embeddings = &pass->gradient->parts[PART_EMBEDDINGS];
    uint32_t first = pairs_first_vertex(pass->pairs);
    for (size_t side = 0; side < 2; side++) {
        uint32_t child = pair->children[side];
        if (child >= first || child < embeddings->rows) {
            float *to = child >= first ? matrix_row(pass->deltas, pass->places[child - first])
                                       : matrix_row(embeddings, child);
            pass->kernels->add_scaled(to, slope + side * pass->width, scale, pass->width);
        }
    }
}

/* For a layer out = in W + bias: adds in^T slopes to W's gradient, and the slopes to the bias's. */
static void add_layer_gradient(BackwardPass *pass, NetworkPart weights, NetworkPart bias,
                               const float *in, const float *slopes, uint32_t rows) {
    Matrix *to = &pass->gradient->parts[weights];
    int depth = (int)to->rows;
    int width = (int)to->width;
    cblas_sgemm(CblasRowMajor, CblasTrans, CblasNoTrans, depth, width, (int)rows, 1, in, depth,
                slopes, width, 1, to->values, width);
    for (size_t row = 0; row < rows; row++) {
        pass->kernels->add_scaled(pass->gradient->parts[bias].values, slopes + row * to->width, 1,
                                  to->width);
    }
}

/* A pair's own error pulls on the decoder, on its encoding, and on its children as targets. */
static void reconstruct(BackwardPass *pass, Range block) {
    Pairs *pairs = pass->pairs;
    const Kernels *kernels = pass->kernels;
    for (uint32_t row = 0; row < block.count; row++) {
        matrix_set_row(&pass->narrow, row,
                       matrix_row(&pairs->encodings, pass->merged.items[block.first + row]));
    }
    kernels->apply(&pairs->packed->decode, pass->narrow.values, block.count, pairs->outputs.values);
    for (uint32_t row = 0; row < block.count; row++) {
        const Pair *pair = pair_in_place(pass, block.first + row);
        float *slope = matrix_row(&pairs->outputs, row);
        pairs_copy_children(pairs, pair, pairs->inputs.values);
        /* slope = 2 merges (output - input) */
        kernels->add_scaled(slope, pairs->inputs.values, -1, pairs->outputs.width);
        kernels->add_scaled(slope, slope, 2 * (float)pair->merges - 1, pairs->outputs.width);
        pass_to_children(pass, pair, slope, -1);
    }
    add_layer_gradient(pass, PART_DECODER, PART_DECODER_BIAS, pass->narrow.values,
                       pairs->outputs.values, block.count);
    kernels->apply(&pairs->packed->decode_back, pairs->outputs.values, block.count,
                   pass->narrow.values);
    kernels->add_scaled(matrix_row(pass->deltas, block.first), pass->narrow.values, 1,
                        (size_t)block.count * pass->width);
}

/* Carries the finished gradients of pairs of one height to their children. */
static void descend(BackwardPass *pass, Range block) {
    Pairs *pairs = pass->pairs;
    for (uint32_t place = block.first; place < block.first + block.count; place++) {
        pass->kernels->tanh_backward(matrix_row(pass->deltas, place),
                                     matrix_row(&pairs->encodings, pass->merged.items[place]),
                                     pass->width);
    }
    pass->kernels->apply(&pairs->packed->encode_back, matrix_row(pass->deltas, block.first),
                         block.count, pairs->outputs.values);
    for (uint32_t row = 0; row < block.count; row++) {
        pass_to_children(pass, pair_in_place(pass, block.first + row),
                         matrix_row(&pairs->outputs, row), 1);
    }
}

static void add_encoder_gradient(BackwardPass *pass, Range block) {
    Pairs *pairs = pass->pairs;
    for (uint32_t row = 0; row < block.count; row++) {
        pairs_copy_children(pairs, pair_in_place(pass, block.first + row),
                            matrix_row(&pairs->inputs, row));
    }
    add_layer_gradient(pass, PART_ENCODER, PART_ENCODER_BIAS, pairs->inputs.values,
                       matrix_row(pass->deltas, block.first), block.count);
}

static void visit_blocks(BackwardPass *pass, void (*visit)(BackwardPass *, Range), bool by_height,
                         const ComputeContext *compute) {
    for (uint32_t first = 0; first < pass->merged.count && !compute_stopped(compute);) {
        uint32_t limit = MIN(BLOCK_ROWS, pass->merged.count - first);
        uint32_t height = pair_in_place(pass, first)->height;
        uint32_t count = by_height ? 1 : limit;
        while (count < limit && pair_in_place(pass, first + count)->height == height) {
            count++;
        }
        visit(pass, (Range){first, count});
        first += count;
    }
}

static PassTotals totals_of(const Pairs *pairs) {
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
    BackwardPass pass = {.pairs = pairs,
                         .kernels = compute->kernels,
                         .gradient = gradient,
                         .width = width,
                         .deltas = deltas,
                         .narrow = matrix_reserved(BLOCK_ROWS, width)};
    order_by_height(&pass);
    if (!deltas->values || deltas->rows < pass.merged.count) {
        matrix_free(deltas);
        *deltas = matrix_reserved(pass.merged.count, width);
    }
    memset(deltas->values, 0, (size_t)pass.merged.count * width * sizeof(float));
    visit_blocks(&pass, reconstruct, false, compute);
    visit_blocks(&pass, descend, true, compute);
    visit_blocks(&pass, add_encoder_gradient, false, compute);
    array_free(&pass.merged);
    free(pass.places);
    matrix_free(&pass.narrow);
    return totals_of(pairs);
}

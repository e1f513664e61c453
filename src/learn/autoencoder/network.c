#include "learn/autoencoder/network.h"

Network network_zeroed(uint32_t dimensions, uint32_t terms) {
    uint32_t width = matrix_width(dimensions);
    return (Network){{
        [PART_ENCODER] = matrix_zeroed(2 * width, width),
        [PART_ENCODER_BIAS] = matrix_zeroed(1, width),
        [PART_DECODER] = matrix_zeroed(width, 2 * width),
        [PART_DECODER_BIAS] = matrix_zeroed(1, 2 * width),
        [PART_EMBEDDINGS] = matrix_zeroed(terms, width),
    }};
}

void network_free(Network *network) {
    for (uint32_t part = 0; part < NETWORK_PARTS; part++) {
        matrix_free(&network->parts[part]);
    }
}

Coder coder_of(const Network *network) {
    const Matrix *parts = network->parts;
    return (Coder){
        .embeddings = &parts[PART_EMBEDDINGS],
        .encode = affine_of(&parts[PART_ENCODER], parts[PART_ENCODER_BIAS].values),
        .decode = affine_of(&parts[PART_DECODER], parts[PART_DECODER_BIAS].values),
        .encode_back = affine_transposed(&parts[PART_ENCODER]),
        .decode_back = affine_transposed(&parts[PART_DECODER]),
    };
}

void coder_free(Coder *coder) {
    affine_free(&coder->encode);
    affine_free(&coder->decode);
    affine_free(&coder->encode_back);
    affine_free(&coder->decode_back);
}

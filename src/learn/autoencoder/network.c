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

PackedNetwork network_pack(const Network *network) {
    const Matrix *parts = network->parts;
    return (PackedNetwork){
        .embeddings = &parts[PART_EMBEDDINGS],
        .encode = affine_of(&parts[PART_ENCODER], parts[PART_ENCODER_BIAS].values),
        .decode = affine_of(&parts[PART_DECODER], parts[PART_DECODER_BIAS].values),
        .encode_back = affine_transposed(&parts[PART_ENCODER]),
        .decode_back = affine_transposed(&parts[PART_DECODER]),
    };
}

void packed_network_free(PackedNetwork *packed) {
    affine_free(&packed->encode);
    affine_free(&packed->decode);
    affine_free(&packed->encode_back);
    affine_free(&packed->decode_back);
}

/* The recursive autoencoder's parameters. With vectors as rows, two neighbours l and r become
 * z = tanh([l r] E + b), and their error is |z D + c - [l r]|^2. */
#ifndef DEEPREPAIR_LEARN_AUTOENCODER_NETWORK_H
#define DEEPREPAIR_LEARN_AUTOENCODER_NETWORK_H

#include "learn/kernels/matrix.h"

typedef enum {
    PART_ENCODER,      /* E */
    PART_ENCODER_BIAS, /* b */
    PART_DECODER,      /* D */
    PART_DECODER_BIAS, /* c */
    PART_EMBEDDINGS,   /* a row per term */
    NETWORK_PARTS
} NetworkPart;

/* A gradient has this shape too. Each half of [l r] is padded to the width of an embedding. */
typedef struct {
    Matrix parts[NETWORK_PARTS];
} Network;

Network network_zeroed(uint32_t dimensions, uint32_t terms);
void network_free(Network *network);

static inline uint32_t network_width(const Network *network) {
    return network->parts[PART_EMBEDDINGS].width;
}

/* A network made ready for the kernels. It borrows the embeddings. */
typedef struct {
    const Matrix *embeddings;
    Affine encode;
    Affine decode;
    Affine encode_back; /* the transposes, which carry gradients */
    Affine decode_back;
} PackedNetwork;

PackedNetwork network_pack(const Network *network);
void packed_network_free(PackedNetwork *packed);

#endif

/* Encoding streams with a trained autoencoder. */
#ifndef DEEPREPAIR_LEARN_AUTOENCODER_ENCODE_H
#define DEEPREPAIR_LEARN_AUTOENCODER_ENCODE_H

#include "learn/autoencoder/network.h"
#include "learn/corpus.h"
#include "learn/kernels/compute_context.h"

/* Writes the encoding of stream i, a range in `tokens`, to row rows[i] of `encodings`. An encoding
 * depends on the stream's terms alone, and that of an empty stream is zero. */
void encode_streams(const Network *network, Pooling pooling, const uint32_t *tokens,
                    const Ranges *streams, const uint32_t *rows, const ComputeContext *compute,
                    Matrix *encodings);

#endif

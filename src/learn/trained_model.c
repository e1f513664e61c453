#include "learn/trained_model.h"

#include "learn/autoencoder/encode.h"

void trained_model_free(TrainedModel *trained) {
    symbols_free(&trained->terms);
    array_free(&trained->facts);
    network_free(&trained->network);
    matrix_free(&trained->centroids);
    matrix_free(&trained->context_weights);
    for (uint32_t level = 0; level < LEVELS; level++) {
        array_free(&trained->encodings[level].hashes);
        matrix_free(&trained->encodings[level].vectors);
    }
    *trained = (TrainedModel){0};
}

static void encode_level(TrainedModel *trained, const Corpora *corpora, Level level,
                         const ComputeContext *compute) {
    Encodings *encodings = &trained->encodings[level];
    Map known = {0};
    for (uint32_t row = 0; row < encodings->hashes.count; row++) {
        map_put(&known, encodings->hashes.items[row], row);
    }
    Matrix earlier = encodings->vectors;
    const Streams *elements = &corpora->elements[level];
    encodings->hashes.count = 0;
    encodings->vectors = matrix_zeroed(elements->count, trained->settings.dimensions);
    Ranges streams = {0};
    Indices rows = {0};
    for (uint32_t row = 0; row < elements->count; row++) {
        const Stream *element = &elements->items[row];
        array_push(&encodings->hashes, element->hash);
        uint32_t old = map_get(&known, element->hash);
        if (old != NONE) {
            matrix_set_row(&encodings->vectors, row, matrix_row(&earlier, old));
        } else {
            array_push(&streams, element->tokens);
            array_push(&rows, row);
        }
    }
    encode_streams(&trained->network, trained->settings.pooling, corpora->tokens.items, &streams,
                   rows.items, compute, &encodings->vectors);
    array_free(&rows);
    array_free(&streams);
    matrix_free(&earlier);
    map_free(&known);
}

void trained_model_encode(TrainedModel *trained, const Corpora *corpora,
                          const ComputeContext *compute) {
    for (uint32_t level = 0; level < LEVELS && !compute_stopped(compute); level++) {
        progress_report(compute->progress, MESSAGE_STATUS, PHASE_LEARN, "encoding %s",
                        level == LEVEL_TYPE ? "types" : "executables");
        encode_level(trained, corpora, level, compute);
    }
}

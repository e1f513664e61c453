#include "learn/knowledge.h"

#include "learn/encode.h"

void knowledge_free(Knowledge *knowledge) {
    symbols_free(&knowledge->terms);
    array_free(&knowledge->facts);
    network_free(&knowledge->network);
    matrix_free(&knowledge->centroids);
    for (uint32_t level = 0; level < LEVELS; level++) {
        array_free(&knowledge->encodings[level].hashes);
        matrix_free(&knowledge->encodings[level].vectors);
    }
    *knowledge = (Knowledge){0};
}

static void encode_level(Knowledge *knowledge, const Corpora *corpora, Level level,
                         const Encodings *earlier, const Crew *crew) {
    Map known = {0};
    for (uint32_t row = 0; row < earlier->hashes.count; row++) {
        map_put(&known, earlier->hashes.items[row], row);
    }
    const Streams *elements = &corpora->elements[level];
    Encodings *encodings = &knowledge->encodings[level];
    encodings->vectors = matrix_zeroed(elements->count, knowledge->settings.dimensions);
    Ranges streams = {0};
    Indices rows = {0};
    for (uint32_t row = 0; row < elements->count; row++) {
        const Stream *element = &elements->items[row];
        array_push(&encodings->hashes, element->hash);
        uint32_t old = map_get(&known, element->hash);
        if (old != NONE) {
            matrix_set_row(&encodings->vectors, row, matrix_row(&earlier->vectors, old));
        } else {
            array_push(&streams, element->tokens);
            array_push(&rows, row);
        }
    }
    encode_streams(&knowledge->network, knowledge->settings.pooling, corpora->tokens.items,
                   &streams, rows.items, crew, &encodings->vectors);
    array_free(&rows);
    array_free(&streams);
    map_free(&known);
}

void knowledge_encode(Knowledge *knowledge, const Corpora *corpora, const Knowledge *earlier,
                      const Crew *crew) {
    for (uint32_t level = 0; level < LEVELS; level++) {
        progress_tell(crew->progress, NEWS_STATUS, PHASE_LEARN, "encoding %s",
                      level == LEVEL_TYPE ? "types" : "executables");
        encode_level(knowledge, corpora, level, &earlier->encodings[level], crew);
    }
}

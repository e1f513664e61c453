#include "learn/skipgram_loss.h"

#include <math.h>

static double pair_loss(const SkipGram *skipgram, uint32_t term, uint32_t given) {
    const float *embedding = matrix_row(&skipgram->embeddings, given);
    Range path = skipgram->tree.paths.items[term];
    double loss = 0;
    for (uint32_t i = 0; i < path.count; i++) {
        Turn turn = skipgram->tree.turns.items[path.first + i];
        const float *node = matrix_row(&skipgram->nodes, turn.node);
        double score = 0;
        for (uint32_t k = 0; k < skipgram->nodes.width; k++) {
            score += (double)embedding[k] * node[k];
        }
        loss += log1p(exp(turn.right ? -score : score));
    }
    return loss;
}

double skipgram_loss(const SkipGram *skipgram, const uint32_t *tokens, const Ranges *streams,
                     uint32_t window) {
    double loss = 0;
    uint64_t pairs = 0;
    array_each(stream, streams) {
        for (uint32_t center = stream->first; center < stream->first + stream->count; center++) {
            Range span = range_around(*stream, center, window);
            for (uint32_t at = span.first; at < span.first + span.count; at++) {
                loss += at == center ? 0 : pair_loss(skipgram, tokens[center], tokens[at]);
            }
            pairs += span.count - 1;
        }
    }
    return loss / (double)MAX(pairs, 1);
}

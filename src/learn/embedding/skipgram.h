/* Skip-gram with hierarchical softmax, on the file corpus. */
#ifndef DEEPREPAIR_LEARN_EMBEDDING_SKIPGRAM_H
#define DEEPREPAIR_LEARN_EMBEDDING_SKIPGRAM_H

#include "learn/embedding/huffman.h"
#include "learn/kernels/compute_context.h"

enum { SKIPGRAM_MAX_WINDOW = 100 };

/* Given a term nearby, the path to a term turns right at a node with probability
 * sigmoid(embedding of the term nearby . vector of the node). */
typedef struct {
    Matrix embeddings;
    Matrix nodes;
    Huffman tree;
} SkipGram;

SkipGram skipgram_train(const Corpora *corpora, const LearnSettings *settings,
                        const ComputeContext *compute);

void skipgram_free(SkipGram *skipgram);

#endif

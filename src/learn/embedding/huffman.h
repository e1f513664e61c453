/* The Huffman tree of a vocabulary. Hierarchical softmax predicts a term by the turns from the root
 * to its leaf, so frequent terms cost the fewest decisions. */
#ifndef DEEPREPAIR_LEARN_EMBEDDING_HUFFMAN_H
#define DEEPREPAIR_LEARN_EMBEDDING_HUFFMAN_H

#include "learn/corpus.h"

/* A path of length n needs a total count of at least Fibonacci(n + 2), and counts have 32 bits. */
enum { HUFFMAN_MAX_PATH = 46 };

typedef struct {
    uint32_t node; /* an inner node; there is one fewer than there are terms */
    bool right;
} Turn;

typedef struct {
    Ranges paths; /* of each term, in `turns` */
    Array(Turn) turns;
} Huffman;

Huffman huffman_build(const Corpora *corpora);
void huffman_free(Huffman *huffman);

#endif

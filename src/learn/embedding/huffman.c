/* The vocabulary is sorted by count, and inner nodes are made in order of count, so the lightest
 * vertex is always at the head of one of these two queues. */
#include "learn/embedding/huffman.h"

typedef struct {
    uint64_t count;
    Turn from_parent;
} Vertex;

typedef struct {
    Vertex *vertices; /* the leaves, then the inner nodes */
    uint32_t leaves_left;
    uint32_t next_inner;
    uint32_t end;
} Queues;

static Vertex *take_lightest(Queues *queues) {
    Vertex *inner = &queues->vertices[queues->next_inner];
    if (queues->leaves_left > 0 &&
        (queues->next_inner == queues->end ||
         queues->vertices[queues->leaves_left - 1].count <= inner->count)) {
        return &queues->vertices[--queues->leaves_left];
    }
    queues->next_inner++;
    return inner;
}

Huffman huffman_build(const Corpora *corpora) {
    uint32_t terms = corpora->vocabulary.count;
    Vertex *vertices = memory_zeroed(2 * (size_t)terms, sizeof(Vertex));
    for (uint32_t term = 0; term < terms; term++) {
        vertices[term].count = corpora->vocabulary.items[term].count;
    }
    Queues queues = {vertices, terms, terms, terms};
    for (uint32_t node = 0; node + 1 < terms; node++) {
        Vertex *left = take_lightest(&queues);
        Vertex *right = take_lightest(&queues);
        left->from_parent = (Turn){node, false};
        right->from_parent = (Turn){node, true};
        vertices[queues.end++].count = left->count + right->count;
    }
    Huffman huffman = {0};
    for (uint32_t term = 0; term < terms; term++) {
        uint32_t first = huffman.turns.count;
        for (uint32_t at = term; at != queues.end - 1; at = terms + vertices[at].from_parent.node) {
            array_push(&huffman.turns, vertices[at].from_parent);
        }
        array_push(&huffman.paths, (Range){first, huffman.turns.count - first});
    }
    free(vertices);
    return huffman;
}

void huffman_free(Huffman *huffman) {
    array_free(&huffman->paths);
    array_free(&huffman->turns);
}

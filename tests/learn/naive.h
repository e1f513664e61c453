/* The greedy recursive autoencoder as its definition reads: one stream, doubles, every pair
 * computed anew for every merge. */
#ifndef DEEPREPAIR_TESTS_LEARN_NAIVE_H
#define DEEPREPAIR_TESTS_LEARN_NAIVE_H

#include "learn/autoencoder/network.h"
#include "model/source.h"

enum { NAIVE_MAX_WIDTH = 2 * PANEL, NAIVE_MAX_TOKENS = 32 };

/* All zero for an empty stream. */
typedef struct {
    uint64_t shape; /* a term's number, or naive_join of the two subtrees' shapes */
    double error;   /* of all merges */
    double root[NAIVE_MAX_WIDTH];
    double sum[NAIVE_MAX_WIDTH]; /* of all vertices */
} NaiveTree;

uint64_t naive_join(uint64_t left, uint64_t right);

NaiveTree naive_parse(const Network *network, const uint32_t *tokens, Range stream);

#endif

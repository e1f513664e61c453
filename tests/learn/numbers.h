/* Seeded inputs for the numerical tests, and ways to compare their results. */
#ifndef DEEPREPAIR_TESTS_LEARN_NUMBERS_H
#define DEEPREPAIR_TESTS_LEARN_NUMBERS_H

#include "base/random.h"
#include "learn/autoencoder/network.h"
#include "learn/corpus.h"
#include "learn/kernels/compute_context.h"
#include "support/test.h"

/* Unlike assert_float_equal, this fails on NaN. */
#define assert_near(actual, expected, tolerance)                                                   \
    assert_true(numbers_near(actual, expected, tolerance))

/* Prints both numbers if they are not near. */
bool numbers_near(double actual, double expected, double tolerance);

void assert_matrices_near(const Matrix *actual, const Matrix *expected, double tolerance);

/* Plain loops, which say what the vector kernels must compute. */
extern const Kernels kernels_reference;

ComputeContext compute_of(uint32_t jobs);

/* Uniform in [-bound, bound). */
Matrix random_matrix(Random *random, uint32_t rows, uint32_t columns, double bound);

/* Every parameter is random, the biases too. */
Network random_network(Random *random, uint32_t dimensions, uint32_t terms);

typedef struct {
    Indices tokens;
    Ranges streams;
} RandomStreams;

/* Stream i has i % (longest + 1) tokens, so the first is empty. */
RandomStreams random_streams(Random *random, uint32_t count, uint32_t longest, uint32_t terms);
void random_streams_free(RandomStreams *streams);

#endif

#include "learn/numbers.h"

#include <math.h>

bool numbers_near(double actual, double expected, double tolerance) {
    bool near = fabs(actual - expected) <= tolerance;
    if (!near) {
        print_error("%.9g is not within %g of %.9g\n", actual, tolerance, expected);
    }
    return near;
}

void assert_matrices_near(const Matrix *actual, const Matrix *expected, double tolerance) {
    assert_int_equal(actual->rows, expected->rows);
    assert_int_equal(actual->width, expected->width);
    for (size_t i = 0; i < matrix_size(actual); i++) {
        assert_near(actual->values[i], expected->values[i], tolerance);
    }
}

ComputeContext compute_of(uint32_t jobs) {
    return (ComputeContext){kernels_best(), jobs, NULL};
}

Matrix random_matrix(Random *random, uint32_t rows, uint32_t columns, double bound) {
    Matrix matrix = matrix_zeroed(rows, columns);
    for (uint32_t row = 0; row < rows; row++) {
        for (uint32_t column = 0; column < columns; column++) {
            matrix_row(&matrix, row)[column] = (float)(bound * (2 * random_unit(random) - 1));
        }
    }
    return matrix;
}

Network random_network(Random *random, uint32_t dimensions, uint32_t terms) {
    Network network = network_zeroed(dimensions, terms);
    uint32_t width = network_width(&network);
    for (uint32_t part = 0; part < NETWORK_PARTS; part++) {
        Matrix *matrix = &network.parts[part];
        for (size_t i = 0; i < matrix_size(matrix); i++) {
            bool padding = i % width >= dimensions ||
                           (part != PART_EMBEDDINGS && i / matrix->width % width >= dimensions);
            matrix->values[i] = padding ? 0 : (float)(random_unit(random) - 0.5);
        }
    }
    return network;
}

RandomStreams random_streams(Random *random, uint32_t count, uint32_t longest, uint32_t terms) {
    RandomStreams made = {0};
    for (uint32_t i = 0; i < count; i++) {
        Range stream = {made.tokens.count, i % (longest + 1)};
        array_push(&made.streams, stream);
        for (uint32_t at = 0; at < stream.count; at++) {
            array_push(&made.tokens, random_below(random, terms));
        }
    }
    return made;
}

void random_streams_free(RandomStreams *streams) {
    array_free(&streams->tokens);
    array_free(&streams->streams);
}

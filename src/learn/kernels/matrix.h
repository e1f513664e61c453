/* Rows of floats, laid out for the vector kernels. */
#ifndef DEEPREPAIR_LEARN_KERNELS_MATRIX_H
#define DEEPREPAIR_LEARN_KERNELS_MATRIX_H

#include "base/memory.h"

/* Every width is a multiple of this many floats: one cache line, and the widest vector. */
enum { PANEL = 16 };

/* Columns past those asked for are padding, and stay zero. A zeroed Matrix is empty. */
typedef struct {
    float *values;
    uint32_t rows;
    uint32_t width;
} Matrix;

static inline uint32_t matrix_width(uint32_t columns) {
    return (columns + PANEL - 1) / PANEL * PANEL;
}

static inline float *matrix_row(const Matrix *matrix, uint32_t row) {
    return matrix->values + (size_t)row * matrix->width;
}

static inline size_t matrix_size(const Matrix *matrix) {
    return (size_t)matrix->rows * matrix->width;
}

Matrix matrix_zeroed(uint32_t rows, uint32_t columns);

/* The values are undefined. Rows that are never written take up no memory. */
Matrix matrix_reserved(uint32_t rows, uint32_t columns);

/* A copy of the listed rows, in that order. */
Matrix matrix_gather(const Matrix *from, const uint32_t *rows, uint32_t count);

void matrix_clear(Matrix *matrix);
void matrix_set_row(Matrix *matrix, uint32_t row, const float *values);

/* Scales a row to length 1, unless it is zero. */
void matrix_normalize_row(Matrix *matrix, uint32_t row);

void matrix_free(Matrix *matrix);

/* The map x -> xW + b, with W cut into panels of PANEL columns that each lie in one piece. A BLAS
 * does this anew in every call, which costs more than the product when x has few rows. */
typedef struct {
    Matrix panels; /* W[k][PANEL * p + j] is in row p * depth + k, column j */
    Matrix bias;   /* one row, as wide as the result */
    uint32_t depth;
} Affine;

/* W is `weights`, and b is `bias`. */
Affine affine_of(const Matrix *weights, const float *bias);

/* W is the transpose of `weights`, and b is zero. */
Affine affine_transposed(const Matrix *weights);

/* Column j of the result is |x - p|^2 - |x|^2, for row j of `points` as p. */
Affine affine_distances(const Matrix *points);

void affine_free(Affine *affine);

#endif

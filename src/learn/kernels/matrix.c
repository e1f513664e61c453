#include "learn/kernels/matrix.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

Matrix matrix_reserved(uint32_t rows, uint32_t columns) {
    Matrix matrix = {.rows = rows, .width = matrix_width(columns)};
    size_t floats = MAX(matrix_size(&matrix), PANEL);
    matrix.values = aligned_alloc(PANEL * sizeof(float), floats * sizeof(float));
    if (!matrix.values) {
        abort(); /* as in base/memory.h */
    }
    return matrix;
}

Matrix matrix_zeroed(uint32_t rows, uint32_t columns) {
    Matrix matrix = matrix_reserved(rows, columns);
    matrix_clear(&matrix);
    return matrix;
}

Matrix matrix_gather(const Matrix *from, const uint32_t *rows, uint32_t count) {
    Matrix matrix = matrix_reserved(count, from->width);
    for (uint32_t i = 0; i < count; i++) {
        matrix_set_row(&matrix, i, matrix_row(from, rows[i]));
    }
    return matrix;
}

void matrix_clear(Matrix *matrix) {
    memset(matrix->values, 0, matrix_size(matrix) * sizeof(float));
}

void matrix_set_row(Matrix *matrix, uint32_t row, const float *values) {
    memcpy(matrix_row(matrix, row), values, matrix->width * sizeof(float));
}

static double squared_length(const Matrix *matrix, uint32_t row) {
    const float *values = matrix_row(matrix, row);
    double sum = 0;
    for (uint32_t i = 0; i < matrix->width; i++) {
        sum += (double)values[i] * values[i];
    }
    return sum;
}

void matrix_normalize_row(Matrix *matrix, uint32_t row) {
    double length = sqrt(squared_length(matrix, row));
    float *values = matrix_row(matrix, row);
    for (uint32_t i = 0; length > 0 && i < matrix->width; i++) {
        values[i] = (float)(values[i] / length);
    }
}

void matrix_free(Matrix *matrix) {
    free(matrix->values);
    *matrix = (Matrix){0};
}

static Affine affine_zeroed(uint32_t depth, uint32_t columns) {
    return (Affine){.panels = matrix_zeroed(matrix_width(columns) / PANEL * depth, PANEL),
                    .bias = matrix_zeroed(1, columns),
                    .depth = depth};
}

Affine affine_of(const Matrix *weights, const float *bias) {
    Affine affine = affine_zeroed(weights->rows, weights->width);
    for (uint32_t column = 0; column < weights->width; column += PANEL) {
        for (uint32_t k = 0; k < affine.depth; k++) {
            matrix_set_row(&affine.panels, column / PANEL * affine.depth + k,
                           matrix_row(weights, k) + column);
        }
    }
    matrix_set_row(&affine.bias, 0, bias);
    return affine;
}

static Affine scaled_transpose(const Matrix *weights, float scale) {
    Affine affine = affine_zeroed(weights->width, weights->rows);
    for (uint32_t column = 0; column < weights->rows; column++) {
        const float *from = matrix_row(weights, column);
        float *to = matrix_row(&affine.panels, column / PANEL * affine.depth) + column % PANEL;
        for (size_t k = 0; k < affine.depth; k++) {
            to[k * PANEL] = scale * from[k];
        }
    }
    return affine;
}

Affine affine_transposed(const Matrix *weights) {
    return scaled_transpose(weights, 1);
}

Affine affine_distances(const Matrix *points) {
    Affine affine = scaled_transpose(points, -2);
    for (uint32_t point = 0; point < points->rows; point++) {
        affine.bias.values[point] = (float)squared_length(points, point);
    }
    return affine;
}

void affine_free(Affine *affine) {
    matrix_free(&affine->panels);
    matrix_free(&affine->bias);
}

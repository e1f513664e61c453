#include <math.h>

#include "learn/numbers.h"

static void apply(const Affine *affine, const float *in, uint32_t rows, float *out) {
    uint32_t width = affine->bias.width;
    for (size_t row = 0; row < rows; row++) {
        for (uint32_t column = 0; column < width; column++) {
            double sum = affine->bias.values[column];
            for (uint32_t k = 0; k < affine->depth; k++) {
                const float *panel =
                    matrix_row(&affine->panels, column / PANEL * affine->depth + k);
                sum += (double)in[row * affine->depth + k] * panel[column % PANEL];
            }
            out[row * width + column] = (float)sum;
        }
    }
}

static void dots(Rows a, Rows b, size_t width, float *out) {
    for (size_t i = 0; i < a.count; i++) {
        for (size_t j = 0; j < b.count; j++) {
            double sum = 0;
            for (size_t k = 0; k < width; k++) {
                sum += (double)a.rows[i][k] * b.rows[j][k];
            }
            out[i * b.count + j] = (float)sum;
        }
    }
}

static void update_both(Rows a, Rows b, size_t width, const float *steps) {
    for (size_t k = 0; k < width; k++) {
        float old_b[UPDATE_BOTH_ROWS];
        for (size_t j = 0; j < b.count; j++) {
            old_b[j] = b.rows[j][k];
        }
        for (size_t i = 0; i < a.count; i++) {
            float old_a = a.rows[i][k];
            for (size_t j = 0; j < b.count; j++) {
                a.rows[i][k] += steps[i * b.count + j] * old_b[j];
                b.rows[j][k] += steps[i * b.count + j] * old_a;
            }
        }
    }
}

static void tanh_all(float *values, size_t width) {
    for (size_t i = 0; i < width; i++) {
        values[i] = tanhf(values[i]);
    }
}

static void tanh_backward(float *gradient, const float *z, size_t width) {
    for (size_t i = 0; i < width; i++) {
        gradient[i] *= 1 - z[i] * z[i];
    }
}

static void add_scaled(float *to, const float *from, float scale, size_t width) {
    for (size_t i = 0; i < width; i++) {
        to[i] += scale * from[i];
    }
}

static void add_roots(float *sums, const float *squares, float offset, size_t width) {
    for (size_t i = 0; i < width; i++) {
        sums[i] += sqrtf(fmaxf(0, squares[i] + offset));
    }
}

static float squared_distance(const float *a, const float *b, size_t width) {
    double sum = 0;
    for (size_t i = 0; i < width; i++) {
        sum += (double)(a[i] - b[i]) * (a[i] - b[i]);
    }
    return (float)sum;
}

const Kernels kernels_reference = {
    "reference",   apply,      dots,      update_both,      tanh_all,
    tanh_backward, add_scaled, add_roots, squared_distance,
};

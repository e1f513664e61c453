/* The vector kernels, written once for any vector length. The file that includes this one defines
 * KERNELS, KERNELS_NAME, the TARGET attribute, the type Vector, and five operations on it: splat,
 * multiply_add, larger (which yields its second operand for NaN), root and total.
 *
 * A BLOCK function is only called with constant sizes. Its loops then unroll, and its arrays of
 * vectors become registers. */
#include <string.h>

#define BLOCK TARGET static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 12")

typedef int32_t Integers __attribute__((vector_size(sizeof(Vector))));

enum {
    LANES = sizeof(Vector) / sizeof(float),
    PANEL_VECTORS = PANEL / LANES,
    APPLY_ROWS = 12 / PANEL_VECTORS, /* twelve sums keep two multiply-add units busy */
    DOT_ROWS = 3,
    STRIP_VECTORS = 8,
};

BLOCK Vector load(const float *from, size_t index) {
    Vector vector;
    memcpy(&vector, from + index * LANES, sizeof vector);
    return vector;
}

BLOCK void store(float *to, size_t index, Vector vector) {
    memcpy(to + index * LANES, &vector, sizeof vector);
}

/* One panel of the result, for `rows` rows. */
BLOCK void apply_block(const Affine *affine, uint32_t column, const float *in, size_t rows,
                       float *out) {
    size_t depth = affine->depth;
    const float *panel = affine->panels.values + column * depth;
    Vector sums[APPLY_ROWS][PANEL_VECTORS];
    UNROLLED for (size_t row = 0; row < rows; row++) {
        UNROLLED for (size_t v = 0; v < PANEL_VECTORS; v++) {
            sums[row][v] = load(affine->bias.values + column, v);
        }
    }
    for (size_t k = 0; k < depth; k++) {
        UNROLLED for (size_t row = 0; row < rows; row++) {
            Vector factor = splat(in[row * depth + k]);
            UNROLLED for (size_t v = 0; v < PANEL_VECTORS; v++) {
                sums[row][v] = multiply_add(factor, load(panel + k * PANEL, v), sums[row][v]);
            }
        }
    }
    UNROLLED for (size_t row = 0; row < rows; row++) {
        UNROLLED for (size_t v = 0; v < PANEL_VECTORS; v++) {
            store(out + row * affine->bias.width + column, v, sums[row][v]);
        }
    }
}

TARGET static void apply(const Affine *affine, const float *in, uint32_t rows, float *out) {
    size_t depth = affine->depth;
    size_t width = affine->bias.width;
    for (uint32_t column = 0; column < width; column += PANEL) {
        size_t row = 0;
        for (; row + APPLY_ROWS <= rows; row += APPLY_ROWS) {
            apply_block(affine, column, in + row * depth, APPLY_ROWS, out + row * width);
        }
        UNROLLED for (size_t left = 1; left < APPLY_ROWS; left++) {
            if (row + left == rows) {
                apply_block(affine, column, in + row * depth, left, out + row * width);
            }
        }
    }
}

/* The products of the rows from a[i] and from b[j] on. Past the end, the last row repeats. */
BLOCK void dots_block(Rows a, size_t i, Rows b, size_t j, size_t width, float *out) {
    size_t of_a[DOT_ROWS];
    size_t of_b[DOT_ROWS];
    UNROLLED for (size_t n = 0; n < DOT_ROWS; n++) {
        of_a[n] = MIN(i + n, a.count - 1);
        of_b[n] = MIN(j + n, b.count - 1);
    }
    Vector sums[DOT_ROWS][DOT_ROWS] = {0};
    for (size_t v = 0; v < width / LANES; v++) {
        UNROLLED for (size_t m = 0; m < DOT_ROWS; m++) {
            UNROLLED for (size_t n = 0; n < DOT_ROWS; n++) {
                sums[m][n] =
                    multiply_add(load(a.rows[of_a[m]], v), load(b.rows[of_b[n]], v), sums[m][n]);
            }
        }
    }
    UNROLLED for (size_t m = 0; m < DOT_ROWS; m++) {
        UNROLLED for (size_t n = 0; n < DOT_ROWS; n++) {
            out[of_a[m] * b.count + of_b[n]] = total(sums[m][n]);
        }
    }
}

TARGET static void dots(Rows a, Rows b, size_t width, float *out) {
    for (size_t i = 0; i < a.count; i += DOT_ROWS) {
        for (size_t j = 0; j < b.count; j += DOT_ROWS) {
            dots_block(a, i, b, j, width, out);
        }
    }
}

/* Adds to a strip of `to` the same strip of each row of `from`, weighted by every stride-th
 * step. */
BLOCK void add_strips(float *to, Rows from, size_t column, const float *steps, size_t stride,
                      size_t vectors) {
    Vector sums[STRIP_VECTORS];
    UNROLLED for (size_t v = 0; v < vectors; v++) {
        sums[v] = load(to, v);
    }
    for (size_t row = 0; row < from.count; row++) {
        Vector step = splat(steps[row * stride]);
        UNROLLED for (size_t v = 0; v < vectors; v++) {
            sums[v] = multiply_add(step, load(from.rows[row] + column, v), sums[v]);
        }
    }
    UNROLLED for (size_t v = 0; v < vectors; v++) {
        store(to, v, sums[v]);
    }
}

BLOCK void update_both_strip(Rows a, Rows b, size_t column, const float *steps, size_t vectors) {
    _Alignas(Vector) float new_b[UPDATE_BOTH_ROWS][STRIP_VECTORS * LANES];
    for (size_t j = 0; j < b.count; j++) {
        UNROLLED for (size_t v = 0; v < vectors; v++) {
            store(new_b[j], v, load(b.rows[j] + column, v));
        }
        add_strips(new_b[j], a, column, steps + j, b.count, vectors);
    }
    for (size_t i = 0; i < a.count; i++) {
        add_strips(a.rows[i] + column, b, column, steps + i * b.count, 1, vectors);
    }
    for (size_t j = 0; j < b.count; j++) {
        UNROLLED for (size_t v = 0; v < vectors; v++) {
            store(b.rows[j] + column, v, load(new_b[j], v));
        }
    }
}

TARGET static void update_both(Rows a, Rows b, size_t width, const float *steps) {
    size_t done = 0;
    size_t vectors = width / LANES;
    for (; done + STRIP_VECTORS <= vectors; done += STRIP_VECTORS) {
        update_both_strip(a, b, done * LANES, steps, STRIP_VECTORS);
    }
    UNROLLED for (size_t left = PANEL_VECTORS; left < STRIP_VECTORS; left += PANEL_VECTORS) {
        if (done + left == vectors) {
            update_both_strip(a, b, done * LANES, steps, left);
        }
    }
}

/* e^x = 2^n e^r, with n the whole number nearest to x / ln 2 and e^r by Taylor's series. Good to a
 * few units in the last place for |x| <= 20. */
BLOCK Vector exponential(Vector x) {
    const float ln2 = 0.69314718F;
    Integers biased = __builtin_convertvector(x * (1 / ln2) + 127.5F, Integers);
    Vector r = multiply_add(__builtin_convertvector(biased - 127, Vector), splat(-ln2), x);
    static const float series[] = {1.0F / 120, 1.0F / 24, 1.0F / 6, 1.0F / 2, 1, 1};
    Vector sum = splat(1.0F / 720);
    UNROLLED for (size_t i = 0; i < COUNT_OF(series); i++) {
        sum = multiply_add(sum, r, splat(series[i]));
    }
    return sum * (Vector)(biased << 23);
}

TARGET static void tanh_all(float *values, size_t width) {
    Vector floor = splat(-10); /* from here on, tanh rounds to -1 */
    for (size_t v = 0; v < width / LANES; v++) {
        Vector clamped = -larger(-larger(load(values, v), floor), floor);
        Vector e = exponential(clamped + clamped);
        store(values, v, (e - 1.0F) / (e + 1.0F));
    }
}

TARGET static void tanh_backward(float *gradient, const float *z, size_t width) {
    for (size_t v = 0; v < width / LANES; v++) {
        store(gradient, v, load(gradient, v) * (1.0F - load(z, v) * load(z, v)));
    }
}

TARGET static void add_scaled(float *to, const float *from, float scale, size_t width) {
    for (size_t v = 0; v < width / LANES; v++) {
        store(to, v, multiply_add(splat(scale), load(from, v), load(to, v)));
    }
}

TARGET static void add_roots(float *sums, const float *squares, float offset, size_t width) {
    for (size_t v = 0; v < width / LANES; v++) {
        store(sums, v, load(sums, v) + root(larger(load(squares, v) + offset, splat(0))));
    }
}

TARGET static float squared_distance(const float *a, const float *b, size_t width) {
    Vector sums[PANEL_VECTORS] = {0};
    for (size_t column = 0; column < width; column += PANEL) {
        UNROLLED for (size_t v = 0; v < PANEL_VECTORS; v++) {
            Vector difference = load(a + column, v) - load(b + column, v);
            sums[v] = multiply_add(difference, difference, sums[v]);
        }
    }
    UNROLLED for (size_t v = 1; v < PANEL_VECTORS; v++) {
        sums[0] += sums[v];
    }
    return total(sums[0]);
}

const Kernels KERNELS = {
    KERNELS_NAME,  apply,      dots,      update_both,      tanh_all,
    tanh_backward, add_scaled, add_roots, squared_distance,
};

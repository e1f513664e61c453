/* The inner loops of learning, once per instruction set. Every `width` is a multiple of PANEL.
 * No row's result depends on the rows that are computed with it, so work can be split anywhere. */
#ifndef DEEPREPAIR_LEARN_KERNELS_KERNELS_H
#define DEEPREPAIR_LEARN_KERNELS_KERNELS_H

#include "learn/kernels/matrix.h"

/* Rows that lie anywhere, no two at one address. */
typedef struct {
    float *const *rows;
    uint32_t count;
} Rows;

/* The most rows that `update_both` takes as `b`. */
enum { UPDATE_BOTH_ROWS = 64 };

typedef struct {
    const char *name;

    /* out = in W + b, for `rows` adjacent rows. */
    void (*apply)(const Affine *affine, const float *in, uint32_t rows, float *out);

    /* out[i * b.count + j] = a[i] . b[j] */
    void (*dots)(Rows a, Rows b, size_t width, float *out);

    /* With s = steps[i * b.count + j]: a[i] += s b[j] and b[j] += s a[i], all from old values. */
    void (*update_both)(Rows a, Rows b, size_t width, const float *steps);

    void (*tanh)(float *values, size_t width);

    /* Takes a gradient back through z = tanh(a): gradient *= 1 - z^2. */
    void (*tanh_backward)(float *gradient, const float *z, size_t width);

    /* to += scale * from */
    void (*add_scaled)(float *to, const float *from, float scale, size_t width);

    /* sums += sqrt(max(0, squares + offset)) */
    void (*add_roots)(float *sums, const float *squares, float offset, size_t width);

    float (*squared_distance)(const float *a, const float *b, size_t width);
} Kernels;

/* tests/learn/kernels_reference.c has plain loops, which say what these must compute. */
extern const Kernels kernels_portable;
#ifdef __x86_64__
extern const Kernels kernels_avx2;
extern const Kernels kernels_avx512;
#endif

enum { KERNEL_SETS = 3 };

/* Lists the vector kernels that this processor can run, fastest first, and counts them. */
uint32_t kernels_supported(const Kernels *sets[KERNEL_SETS]);

const Kernels *kernels_best(void);

#endif

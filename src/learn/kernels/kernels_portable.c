/* Four floats at a time, in whatever instructions the compiler's baseline target has. */
#include <math.h>

#include "learn/kernels/kernels.h"

#define KERNELS kernels_portable
#define KERNELS_NAME "portable"
#define TARGET

typedef float Vector __attribute__((vector_size(16)));

static inline Vector splat(float value) {
    return (Vector){value, value, value, value};
}

static inline Vector multiply_add(Vector a, Vector b, Vector c) {
    return a * b + c;
}

static inline Vector larger(Vector a, Vector b) {
    __typeof__(a > b) mask = a > b;
    return (Vector)((mask & (__typeof__(mask))a) | (~mask & (__typeof__(mask))b));
}

static inline Vector root(Vector v) {
    return (Vector){sqrtf(v[0]), sqrtf(v[1]), sqrtf(v[2]), sqrtf(v[3])};
}

static inline float total(Vector v) {
    return (v[0] + v[2]) + (v[1] + v[3]);
}

#include "learn/kernels/kernels_template.h"

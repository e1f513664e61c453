#include "learn/kernels/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define KERNELS kernels_avx2
#define KERNELS_NAME "avx2"
#define TARGET __attribute__((target("avx2,fma")))

typedef __m256 Vector;

#define splat _mm256_set1_ps
#define multiply_add _mm256_fmadd_ps
#define larger _mm256_max_ps
#define root _mm256_sqrt_ps

TARGET static inline float total(Vector v) {
    __m128 four = _mm256_castps256_ps128(v) + _mm256_extractf128_ps(v, 1);
    __m128 two = four + _mm_movehl_ps(four, four);
    return two[0] + two[1];
}

#include "learn/kernels/kernels_template.h"
#endif

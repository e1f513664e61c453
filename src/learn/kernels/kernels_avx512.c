#include "learn/kernels/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define KERNELS kernels_avx512
#define KERNELS_NAME "avx512"
#define TARGET __attribute__((target("avx512f")))

typedef __m512 Vector;

#define splat _mm512_set1_ps
#define multiply_add _mm512_fmadd_ps
#define larger _mm512_max_ps
#define root _mm512_sqrt_ps
#define total _mm512_reduce_add_ps

#include "learn/kernels/kernels_template.h"
#endif

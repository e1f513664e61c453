#include "learn/kernels/kernels.h"

uint32_t kernels_supported(const Kernels *sets[KERNEL_SETS]) {
    uint32_t count = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f")) {
        sets[count++] = &kernels_avx512;
    }
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        sets[count++] = &kernels_avx2;
    }
#endif
    sets[count++] = &kernels_portable;
    return count;
}

const Kernels *kernels_best(void) {
    const Kernels *sets[KERNEL_SETS];
    kernels_supported(sets);
    return sets[0];
}

/* Seeded random numbers (SplitMix64), the same on every platform. Any state is a valid seed. */
#ifndef DEEPREPAIR_BASE_RANDOM_H
#define DEEPREPAIR_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

/* A bijection that spreads every input bit over the output. */
static inline uint64_t random_mix(uint64_t x) {
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9U;
    x = (x ^ (x >> 27)) * 0x94D049BB133111EBU;
    return x ^ (x >> 31);
}

static inline uint64_t random_next(Random *random) {
    random->state += 0x9E3779B97F4A7C15U;
    return random_mix(random->state);
}

/* Uniform in [0, bound). */
static inline uint32_t random_below(Random *random, uint32_t bound) {
    return (uint32_t)(((random_next(random) >> 32) * bound) >> 32);
}

/* Uniform in [0, 1). */
static inline double random_unit(Random *random) {
    return (double)(random_next(random) >> 11) * 0x1.0p-53;
}

/* Element `position` of the permutation of [0, count) that `key` selects. It needs no memory, so
 * each of many streams can draw without replacement from a large pool. */
uint32_t random_permuted(uint64_t key, uint32_t position, uint32_t count);

#endif

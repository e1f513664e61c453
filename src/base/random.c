#include "base/random.h"

enum { FEISTEL_ROUNDS = 8 };

/* A Feistel network permutes the next even power of two; walking the cycle until the value is
 * below `count` restricts it to the range. */
uint32_t random_permuted(uint64_t key, uint32_t position, uint32_t count) {
    unsigned half = 2;
    while (((uint64_t)1 << (2 * half)) < count) {
        half++;
    }
    uint64_t mask = ((uint64_t)1 << half) - 1;
    uint64_t value = position;
    key = random_mix(key);
    do {
        uint64_t left = value >> half;
        uint64_t right = value & mask;
        for (uint64_t round = 0; round < FEISTEL_ROUNDS; round++) {
            uint64_t mixed = left ^ (random_mix(key + (round << 32) + right) & mask);
            left = right;
            right = mixed;
        }
        value = left << half | right;
    } while (value >= count);
    return (uint32_t)value;
}

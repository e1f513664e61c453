#include "search/ranking/weights.h"

#include <stddef.h>

#define WEIGHT_DEFAULT(name, value, meaning) .name = (value),
const Weights DEFAULT_WEIGHTS = {WEIGHT_TABLE(WEIGHT_DEFAULT)};

#define WEIGHT_ENTRY(name, value, meaning) {#name, meaning, offsetof(Weights, name)},
static const struct {
    const char *name;
    const char *meaning;
    size_t offset;
} ENTRIES[WEIGHT_COUNT] = {WEIGHT_TABLE(WEIGHT_ENTRY)};

const char *weight_name(uint32_t index) {
    return ENTRIES[index].name;
}

const char *weight_meaning(uint32_t index) {
    return ENTRIES[index].meaning;
}

float *weights_at(Weights *weights, uint32_t index) {
    return (float *)((char *)weights + ENTRIES[index].offset);
}

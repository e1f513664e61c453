/* A hash map from 64-bit keys to indices. A zeroed Map is empty. */
#ifndef DEEPREPAIR_BASE_MAP_H
#define DEEPREPAIR_BASE_MAP_H

#include <stdbool.h>

#include "base/memory.h"

typedef struct {
    struct MapSlot *slots;
    size_t count;
    size_t capacity;
} Map;

/* The value under `key`, or NONE. */
uint32_t map_get(const Map *map, uint64_t key);

/* Sets or replaces. `value` must not be NONE. */
void map_put(Map *map, uint64_t key, uint32_t value);

/* The map as a set: true if `key` was not there before. */
bool map_add(Map *map, uint64_t key);

void map_free(Map *map);

#endif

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

/* The map as counters that start at 0. Increasing one returns what it was. */
uint32_t map_count(const Map *map, uint64_t key);
uint32_t map_increase(Map *map, uint64_t key, uint32_t by);

void map_free(Map *map);

#endif

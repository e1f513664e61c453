/* Open addressing with linear probing, at most three quarters full. */
#include "base/map.h"

#include <stdlib.h>

#include "base/random.h"

typedef struct __attribute__((packed, aligned(4))) MapSlot {
    uint64_t key;
    uint32_t value_plus_one; /* 0 marks a free slot */
} MapSlot;

static MapSlot *find_slot(const Map *map, uint64_t key) {
    size_t at = random_mix(key) & (map->capacity - 1);
    while (map->slots[at].value_plus_one != 0 && map->slots[at].key != key) {
        at = (at + 1) & (map->capacity - 1);
    }
    return &map->slots[at];
}

static void grow(Map *map) {
    Map larger = {.count = map->count, .capacity = MAX(map->capacity * 2, 16)};
    larger.slots = memory_zeroed(larger.capacity, sizeof(MapSlot));
    for (size_t i = 0; i < map->capacity; i++) {
        if (map->slots[i].value_plus_one != 0) {
            *find_slot(&larger, map->slots[i].key) = map->slots[i];
        }
    }
    free(map->slots);
    *map = larger;
}

uint32_t map_get(const Map *map, uint64_t key) {
    return map->count == 0 ? NONE : find_slot(map, key)->value_plus_one - 1;
}

void map_put(Map *map, uint64_t key, uint32_t value) {
    if (map->count * 4 >= map->capacity * 3) {
        grow(map);
    }
    MapSlot *slot = find_slot(map, key);
    map->count += slot->value_plus_one == 0;
    *slot = (MapSlot){key, value + 1};
}

bool map_add(Map *map, uint64_t key) {
    if (map_get(map, key) != NONE) {
        return false;
    }
    map_put(map, key, 0);
    return true;
}

uint32_t map_count(const Map *map, uint64_t key) {
    return map->count == 0 ? 0 : MAX(find_slot(map, key)->value_plus_one, 1) - 1;
}

uint32_t map_increase(Map *map, uint64_t key, uint32_t by) {
    uint32_t count = map_count(map, key);
    map_put(map, key, count + by);
    return count;
}

void map_free(Map *map) {
    free(map->slots);
    *map = (Map){0};
}

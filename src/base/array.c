#include "base/array.h"

#include <string.h>

#include "base/text.h"

void *array_grow(void *items, uint32_t *capacity, size_t wanted, size_t item_size) {
    if (items && wanted <= *capacity) {
        return items;
    }
    if (wanted >= NONE) {
        abort();
    }
    size_t doubled = MAX((size_t)*capacity * 2, 8);
    *capacity = (uint32_t)MIN(MAX(doubled, wanted), NONE - 1);
    return memory_resize(items, *capacity, item_size);
}

uint32_t indices_find(const Indices *indices, uint32_t value) {
    for (uint32_t i = 0; i < indices->count; i++) {
        if (indices->items[i] == value) {
            return i;
        }
    }
    return NONE;
}

uint32_t strings_find(const Strings *strings, const char *value) {
    for (uint32_t i = 0; i < strings->count; i++) {
        if (strcmp(strings->items[i], value) == 0) {
            return i;
        }
    }
    return NONE;
}

void strings_extend(Strings *strings, const Strings *more) {
    array_each(string, more) {
        array_push(strings, *string);
    }
}

void strings_add_new(Strings *strings, const char *string) {
    if (strings_find(strings, string) == NONE) {
        array_push(strings, string);
    }
}

uint64_t strings_hash(const Strings *strings, uint64_t seed) {
    seed += strings->count;
    array_each(string, strings) {
        seed = text_hash(text_of(*string), seed);
    }
    return seed;
}

int indices_compare(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

int strings_compare(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void indices_merge(Indices *into, const Indices *more) {
    if (more->count == 0) {
        return;
    }
    Indices both = {0};
    array_reserve(&both, (size_t)into->count + more->count);
    for (uint32_t a = 0, b = 0; a < into->count || b < more->count;) {
        uint32_t left = a < into->count ? into->items[a] : NONE;
        uint32_t right = b < more->count ? more->items[b] : NONE;
        both.items[both.count++] = MIN(left, right);
        a += left <= right;
        b += right <= left;
    }
    array_free(into);
    *into = both;
}

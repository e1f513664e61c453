#include "base/memory.h"

#include <stdlib.h>

void *memory_zeroed(size_t count, size_t size) {
    void *memory = calloc(MAX(count, 1), MAX(size, 1));
    if (!memory) {
        abort();
    }
    return memory;
}

void *memory_resize(void *memory, size_t count, size_t size) {
    void *resized = reallocarray(memory, MAX(count, 1), MAX(size, 1));
    if (!resized) {
        abort();
    }
    return resized;
}

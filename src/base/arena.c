#include "base/arena.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { FIRST_BLOCK_BYTES = 2048, LARGEST_BLOCK_BYTES = 256 * 1024 };

typedef struct ArenaBlock {
    struct ArenaBlock *next;
    size_t used;
    size_t capacity;
    alignas(max_align_t) char bytes[];
} ArenaBlock;

/* An Array is smaller than a Buffer, and both start with the pointer to their heap memory. */
typedef struct ArenaOwner {
    Buffer room;
    struct ArenaOwner *next;
} ArenaOwner;

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2) {
        abort();
    }
    bytes = (bytes + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    ArenaBlock *block = arena->blocks;
    if (!block || bytes > block->capacity - block->used) {
        size_t usual = block ? MIN(block->capacity * 2, LARGEST_BLOCK_BYTES) : FIRST_BLOCK_BYTES;
        size_t capacity = MAX(bytes, usual);
        block = memory_zeroed(1, sizeof(ArenaBlock) + capacity);
        block->capacity = capacity;
        block->next = arena->blocks;
        arena->blocks = block;
    }
    void *memory = block->bytes + block->used;
    block->used += bytes;
    return memory;
}

void *arena_array(Arena *arena) {
    ArenaOwner *owner = arena_alloc(arena, 1, sizeof *owner);
    owner->next = arena->owners;
    arena->owners = owner;
    return owner;
}

Buffer *arena_buffer(Arena *arena) {
    return arena_array(arena);
}

Text arena_text(Arena *arena, Text text) {
    char *copy = arena_alloc(arena, text.size + 1, 1);
    if (text.size > 0) {
        memcpy(copy, text.data, text.size);
    }
    return (Text){copy, text.size};
}

const char *arena_string(Arena *arena, Text text) {
    return arena_text(arena, text).data;
}

const char *arena_take(Arena *arena, Buffer *buffer) {
    const char *string = arena_string(arena, buffer_text(buffer));
    buffer_free(buffer);
    return string;
}

const char *arena_replace(Arena *arena, Text text, const char *from, const char *to) {
    Buffer out = {0};
    for (const char *at; (at = memmem(text.data, text.size, from, strlen(from)));) {
        size_t before = (size_t)(at - text.data);
        buffer_add(&out, text_slice(text, 0, before));
        buffer_add_string(&out, to);
        text = text_slice(text, before + strlen(from), text.size);
    }
    buffer_add(&out, text);
    return arena_take(arena, &out);
}

const char *arena_format(Arena *arena, const char *format, ...) {
    Buffer buffer = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&buffer, format, arguments);
    va_end(arguments);
    return arena_take(arena, &buffer);
}

void arena_free(Arena *arena) {
    for (; arena->owners; arena->owners = arena->owners->next) {
        void *memory;
        memcpy(&memory, arena->owners, sizeof memory);
        free(memory);
    }
    while (arena->blocks) {
        ArenaBlock *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
}

/* Memory with one lifetime: all of it goes at arena_free. A zeroed Arena is empty. An arena
 * belongs to one thread at a time. */
#ifndef DEEPREPAIR_BASE_ARENA_H
#define DEEPREPAIR_BASE_ARENA_H

#include "base/text.h"

typedef struct {
    struct ArenaBlock *blocks;
    struct ArenaOwner *owners;
} Arena;

/* Zeroed, and aligned for any type. */
void *arena_alloc(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));

/* An empty Array of any type, or an empty Buffer. It grows as usual, and goes with the arena. */
void *arena_array(Arena *arena) __attribute__((returns_nonnull));
Buffer *arena_buffer(Arena *arena) __attribute__((returns_nonnull));

/* Copies, terminated by NUL. */
Text arena_text(Arena *arena, Text text);
const char *arena_string(Arena *arena, Text text);

/* Likewise, and frees the buffer. */
const char *arena_take(Arena *arena, Buffer *buffer);

/* The text with each `from`, which is not empty, replaced. */
const char *arena_replace(Arena *arena, Text text, const char *from, const char *to);

const char *arena_format(Arena *arena, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

void arena_free(Arena *arena);

#endif

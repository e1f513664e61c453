/* Heap allocation that never returns NULL. The engine cannot go on without memory, so running out
 * aborts; every other failure is reported through an Error. */
#ifndef DEEPREPAIR_BASE_MEMORY_H
#define DEEPREPAIR_BASE_MEMORY_H

#include <stddef.h>
#include <stdint.h>

/* The index that refers to no element. */
#define NONE UINT32_MAX

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* Zeroed memory for `count` elements. Release it with free(). */
void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));

/* As realloc; the added part is not zeroed. */
void *memory_resize(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));

#endif

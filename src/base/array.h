/* One typed growable array. A zeroed array is empty. Pushing may move the items, so hold indices,
 * not pointers, across a push. The macros evaluate the array argument more than once. */
#ifndef DEEPREPAIR_BASE_ARRAY_H
#define DEEPREPAIR_BASE_ARRAY_H

#include <stdlib.h>

#include "base/memory.h"

#define Array(T)                                                                                   \
    struct {                                                                                       \
        T *items; /* NOLINT(bugprone-macro-parentheses): T is a type */                            \
        uint32_t count;                                                                            \
        uint32_t capacity;                                                                         \
    }

typedef Array(uint32_t) Indices;

/* The strings belong to someone else, usually an arena. */
typedef Array(const char *) Strings;

/* A view of a plain array of strings, to be read only. */
#define STRINGS_OF(items, count) ((Strings){(const char **)(items), (count), 0})

#define array_reserve(array, wanted)                                                               \
    ((array)->items =                                                                              \
         array_grow((array)->items, &(array)->capacity, (wanted), sizeof(*(array)->items)))

#define array_push(array, ...)                                                                     \
    (array_reserve(array, (size_t)(array)->count + 1),                                             \
     (array)->items[(array)->count] = (__VA_ARGS__), (void)(array)->count++)

#define array_last(array) (&(array)->items[(array)->count - 1])

#define array_free(array)                                                                          \
    (free((void *)(array)->items), (array)->items = NULL, (array)->count = (array)->capacity = 0)

#define array_sort(array, compare)                                                                 \
    ((array)->count > 1 ? qsort((array)->items, (array)->count, sizeof(*(array)->items), compare)  \
                        : (void)0)

/* Loops with `item` pointing at each element. */
#define array_each(item, array)                                                                    \
    for (__typeof__((array)->items + 0)(item) = (array)->items;                                    \
         (item) && (item) < (array)->items + (array)->count; (item)++)

/* The first element for which the condition holds with `item` pointing at it, or NULL. */
#define array_find(item, array, condition)                                                         \
    __extension__({                                                                                \
        uint32_t item##_left = (array)->count;                                                     \
        __typeof__((array)->items + 0)(item) = (array)->items;                                     \
        for (; item##_left > 0 && !(condition); item##_left--) {                                   \
            (item)++;                                                                              \
        }                                                                                          \
        item##_left > 0 ? (item) : NULL;                                                           \
    })

/* By binary search, the first `index` from `first` on for which `is_before` is false, or `end`. */
#define partition_point(index, first, end, is_before)                                              \
    __extension__({                                                                                \
        uint32_t low_ = (first);                                                                   \
        for (uint32_t high_ = (end); low_ < high_;) {                                              \
            uint32_t(index) = low_ + (high_ - low_) / 2;                                           \
            if (is_before) {                                                                       \
                low_ = (index) + 1;                                                                \
            } else {                                                                               \
                high_ = (index);                                                                   \
            }                                                                                      \
        }                                                                                          \
        low_;                                                                                      \
    })

/* The macros' helper: makes room for `wanted` items. */
void *array_grow(void *items, uint32_t *capacity, size_t wanted, size_t item_size)
    __attribute__((returns_nonnull));

/* The position of `value`, or NONE. */
uint32_t indices_find(const Indices *indices, uint32_t value);
uint32_t strings_find(const Strings *strings, const char *value);

/* The union of two ascending lists. */
void indices_merge(Indices *into, const Indices *more);

void strings_extend(Strings *strings, const Strings *more);

/* Appends it unless it is there already. */
void strings_add_new(Strings *strings, const char *string);

uint64_t strings_hash(const Strings *strings, uint64_t seed);

/* Ascending orders, for array_sort. */
int indices_compare(const void *left, const void *right);
int strings_compare(const void *left, const void *right);

#endif

/* The literals that inputs may try: those of the tests, of their resource files and of the
 * comparisons that the edited code makes, and variations of them. */
#ifndef DEEPREPAIR_INPUTS_DICTIONARY_H
#define DEEPREPAIR_INPUTS_DICTIONARY_H

#include "base/map.h"
#include "base/random.h"
#include "inputs/value.h"

enum { DICTIONARY_WHOLES, DICTIONARY_REALS, DICTIONARY_STRINGS, DICTIONARY_LISTS };

/* What tests give to one parameter of one member; or one of these two. */
#define SOURCE_ANY ((uint64_t)0)
#define SOURCE_CODE ((uint64_t)1)

static inline uint64_t source_of_parameter(uint32_t member, uint32_t position) {
    return ((uint64_t)member + 1) << 8 | MIN(position, UINT8_MAX);
}

/* A zeroed one is empty. */
typedef struct {
    Array(Values) lists;
    Map places; /* of the lists, by source and kind */
    Map known;
    uint32_t exhaustions; /* each makes large numbers rarer */
    Arena arena;
} Dictionary;

void dictionary_free(Dictionary *dictionary);

/* It passes over what is no literal, and over secrets. */
void dictionary_add(Dictionary *dictionary, uint64_t source, Value value);

/* A literal of this kind, preferably one that the source or the code has. */
Value dictionary_draw(const Dictionary *dictionary, uint64_t source, ValueKind kind,
                      Random *random);

/* Another literal of the same kind, or now and then the same. */
Value dictionary_vary(const Dictionary *dictionary, uint64_t source, Value value, Random *random,
                      Arena *arena);

/* Where the word, the number or the run of one other character ends that has this position. */
uint32_t string_word_end(Value string, uint32_t at);

/* Whether it is only digits, and few enough. */
bool string_is_number(Value string, int64_t *number);

/* The string with `count` units from `at` on replaced by the other string. */
Value string_replace(Value string, uint32_t at, uint32_t count, Value other, Arena *arena);

#endif

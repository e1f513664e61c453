#include "inputs/dictionary.h"

#include <ctype.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/secrets.h"

enum { LONGEST_LIST = 2000, LONGEST_STRING = 8192, LONGEST_NUMBER = 18 };

static const uint16_t CHARACTERS[] = {
    ' ',  ' ',  '0',  '0', '1',  '9',  'a',  'e',  'f',   'x',  'A',    'E',    'L',    'Z',
    '-',  '+',  '.',  ',', '/',  '\\', '"',  '\'', ':',   ';',  '#',    '%',    '&',    '_',
    '\n', '\r', '\t', 0,   0x7F, 0x80, 0xE9, 0xFF, 0x130, 0xDF, 0x20AC, 0xD83D, 0xDE00, 0xFFFF};

typedef struct {
    const Dictionary *dictionary;
    uint64_t source;
    Random *random;
    Arena *arena;
} Varier;

void dictionary_free(Dictionary *dictionary) {
    array_each(list, &dictionary->lists) {
        array_free(list);
    }
    array_free(&dictionary->lists);
    map_free(&dictionary->places);
    map_free(&dictionary->known);
    arena_free(&dictionary->arena);
}

static uint64_t key_of(uint64_t source, ValueKind kind) {
    return source * DICTIONARY_LISTS + (kind == VALUE_STRING  ? DICTIONARY_STRINGS
                                        : kind >= VALUE_FLOAT ? DICTIONARY_REALS
                                                              : DICTIONARY_WHOLES);
}

void dictionary_add(Dictionary *dictionary, uint64_t source, Value value) {
    uint64_t key = key_of(source, value.kind);
    if (value.kind <= VALUE_BOOLEAN ||
        !map_add(&dictionary->known, random_mix(key) + value_hash(value))) {
        return;
    }
    if (map_get(&dictionary->places, key) == NONE) {
        map_put(&dictionary->places, key, dictionary->lists.count);
        array_push(&dictionary->lists, (Values){0});
    }
    Values *list = &dictionary->lists.items[map_get(&dictionary->places, key)];
    if (list->count < LONGEST_LIST &&
        (value.kind != VALUE_STRING || !secrets_occur_in(value_text(value, &dictionary->arena)))) {
        array_push(list, value_copy(value, &dictionary->arena));
    }
    dictionary_add(dictionary, SOURCE_ANY, value);
}

static bool draw_from(const Dictionary *dictionary, uint64_t source, ValueKind kind, Random *random,
                      Value *value) {
    uint32_t place = map_get(&dictionary->places, key_of(source, kind));
    const Values *list = place == NONE ? NULL : &dictionary->lists.items[place];
    if (!list || list->count == 0) {
        return false;
    }
    *value = list->items[random_below(random, list->count)];
    *value = kind == VALUE_STRING ? *value : value_cast(*value, kind);
    return true;
}

Value dictionary_draw(const Dictionary *dictionary, uint64_t source, ValueKind kind,
                      Random *random) {
    Value value;
    uint32_t choice = random_below(random, 10);
    if (kind != VALUE_BOOLEAN &&
        ((choice < 6 && draw_from(dictionary, source, kind, random, &value)) ||
         (choice == 6 && draw_from(dictionary, SOURCE_CODE, kind, random, &value)) ||
         ((choice % 2 == 1 || kind == VALUE_STRING) &&
          draw_from(dictionary, SOURCE_ANY, kind, random, &value)))) {
        return value;
    }
    if (kind == VALUE_STRING) {
        return (Value){kind, 1, .units = &CHARACTERS[random_below(random, COUNT_OF(CHARACTERS))]};
    }
    return value_of_whole(kind, kind == VALUE_CHAR
                                    ? CHARACTERS[random_below(random, COUNT_OF(CHARACTERS))]
                                    : (int64_t)random_below(random, 6) - 1);
}

static uint32_t below(const Varier *varier, uint32_t bound) {
    return random_below(varier->random, bound);
}

static Value draw(const Varier *varier, uint64_t source, ValueKind kind) {
    return dictionary_draw(varier->dictionary, source, kind, varier->random);
}

/* It wraps around, as Java's does. */
static uint64_t vary_whole(const Varier *varier, Value value) {
    uint64_t old = (uint64_t)value.whole;
    uint64_t sign = below(varier, 2) ? 1 : UINT64_MAX;
    uint64_t near = (uint64_t)below(varier, 3) - 1;
    uint32_t bits = value.kind == VALUE_LONG ? 64 : value.kind == VALUE_INT ? 32 : 16;
    bool may_be_large = below(varier, 1 + 4 * varier->dictionary->exhaustions) == 0;
    switch (below(varier, may_be_large ? 14 : 11)) {
    case 0:
    case 1:
        return old + sign;
    case 2:
        return old + sign * (2 + below(varier, 14));
    case 3:
        return 0 - old;
    case 4:
        return near;
    case 5:
        return below(varier, 2) ? old * (2 + below(varier, 9)) : (uint64_t)(value.whole / 2);
    case 6:
        return (uint64_t)below(varier, 70) - 6;
    case 7:
        return (uint64_t)draw(varier, SOURCE_CODE, value.kind).whole + near;
    case 8:
        return old + sign * (uint64_t)draw(varier, SOURCE_ANY, value.kind).whole;
    case 9:
        return (uint64_t)draw(varier, varier->source, value.kind).whole;
    case 10:
        return sign * ((uint64_t)1 << below(varier, 13)) + near;
    case 11:
        return ((uint64_t)1 << (below(varier, 3) ? bits - 1 : bits / 2 - 1)) + near;
    case 12:
        return sign * ((uint64_t)1 << below(varier, bits)) + near;
    default:
        return old + sign * (random_next(varier->random) >> (64 - bits + below(varier, bits)));
    }
}

static double vary_real(const Varier *varier, Value value) {
    static const double SPECIAL[] = {0, 0, 1, 0.5, NAN, INFINITY, DBL_MAX, DBL_MIN, 0x1p31, 0x1p63};
    double old = value.real;
    double sign = below(varier, 2) ? 1 : -1;
    switch (below(varier, 12)) {
    case 0:
        return old + sign;
    case 1:
        return -old;
    case 2:
        return old * pow(2, sign);
    case 3:
        return old * pow(10, sign * (1 + below(varier, below(varier, 4) ? 4 : 24)));
    case 4:
        return old + sign * pow(10, -(double)below(varier, 17));
    case 5:
        return old * (0.5 + random_unit(varier->random));
    case 6:
        return ((double)below(varier, 41) - 20) / (1 << below(varier, 3));
    case 7:
        return draw(varier, SOURCE_CODE, value.kind).real;
    case 8:
        return draw(varier, varier->source, value.kind).real;
    case 9:
        return old + sign * draw(varier, varier->source, value.kind).real;
    default:
        return sign * SPECIAL[below(varier, COUNT_OF(SPECIAL))];
    }
}

Value string_replace(Value string, uint32_t at, uint32_t count, Value other, Arena *arena) {
    uint32_t length = string.length - count + other.length;
    if (length > LONGEST_STRING) {
        return string;
    }
    uint16_t *units = arena_alloc(arena, length, sizeof(uint16_t));
    memcpy(units, string.units, at * sizeof(uint16_t));
    memcpy(units + at, other.units, other.length * sizeof(uint16_t));
    memcpy(units + at + other.length, string.units + at + count,
           (string.length - at - count) * sizeof(uint16_t));
    return (Value){VALUE_STRING, length, .units = units};
}

static Value substring(Value string, uint32_t at, uint32_t count) {
    return (Value){VALUE_STRING, count, .units = string.units + at};
}

static int class_of(uint16_t unit) {
    return unit > 0x7F || isalpha(unit) ? -1 : isdigit(unit) ? -2 : unit;
}

uint32_t string_word_end(Value string, uint32_t at) {
    uint32_t end = at + 1;
    while (end < string.length && class_of(string.units[end]) == class_of(string.units[at])) {
        end++;
    }
    return end;
}

bool string_is_number(Value string, int64_t *number) {
    bool is_number = string.length > 0 && string.length <= LONGEST_NUMBER;
    *number = 0;
    for (uint32_t i = 0; is_number && i < string.length; i++) {
        is_number = class_of(string.units[i]) == class_of('0');
        *number = is_number ? *number * 10 + (string.units[i] - '0') : 0;
    }
    return is_number;
}

/* A word, a number or another character; or else any few characters. */
static Value some_part(const Varier *varier, Value string) {
    uint32_t at = below(varier, string.length);
    if (string.length == 0 || below(varier, 3) == 0) {
        uint32_t left = string.length - at;
        uint32_t count = 1 + below(varier, below(varier, 2) ? 4 : left);
        return substring(string, at, MIN(left, count));
    }
    while (at > 0 && class_of(string.units[at - 1]) == class_of(string.units[at])) {
        at--;
    }
    return substring(string, at, string_word_end(string, at) - at);
}

static Value some_character(const Varier *varier, Value string) {
    static const uint16_t PAIR[] = {0xD83D, 0xDE00};
    uint16_t *unit = arena_alloc(varier->arena, 1, sizeof(uint16_t));
    uint32_t choice = below(varier, 12);
    Value code = draw(varier, SOURCE_CODE, VALUE_INT);
    *unit = choice < 3 && string.length > 0 ? string.units[below(varier, string.length)]
            : choice < 6 && code.whole > 8 && code.whole <= UINT16_MAX ? (uint16_t)code.whole
            : choice < 8 ? (uint16_t)(' ' + below(varier, 95))
                         : CHARACTERS[below(varier, COUNT_OF(CHARACTERS))];
    return choice == 11 && below(varier, 2) ? (Value){VALUE_STRING, 2, .units = PAIR}
                                            : (Value){VALUE_STRING, 1, .units = unit};
}

/* Another number for a number, and else the other case. */
static Value vary_word(const Varier *varier, Value word) {
    int64_t number = 0;
    if (string_is_number(word, &number)) {
        int width = below(varier, 2) ? (int)word.length : 1;
        const char *text =
            arena_format(varier->arena, "%0*" PRId64, width,
                         (int64_t)vary_whole(varier, value_of_whole(VALUE_LONG, number)));
        return value_of_bytes(text_of(text), varier->arena);
    }
    uint16_t *units = arena_alloc(varier->arena, word.length, sizeof(uint16_t));
    for (uint32_t i = 0; i < word.length; i++) {
        bool is_letter = word.units[i] < 0x80 && isalpha(word.units[i]);
        units[i] = (uint16_t)(is_letter ? word.units[i] ^ 0x20 : word.units[i] + 1);
    }
    return (Value){VALUE_STRING, word.length, .units = units};
}

static Value vary_string(const Varier *varier, Value old) {
    Arena *arena = varier->arena;
    Value part = some_part(varier, old);
    uint32_t start = (uint32_t)(part.units - old.units);
    uint32_t ends[] = {0, old.length, start, start + part.length, below(varier, old.length + 1)};
    uint32_t at = ends[below(varier, COUNT_OF(ends))];
    uint32_t one = at < old.length;
    Value other = draw(varier, varier->source, VALUE_STRING);
    Value none = substring(old, 0, 0);
    switch (below(varier, 16)) {
    case 0:
    case 1:
        return string_replace(old, at, 0, some_character(varier, old), arena);
    case 2:
        return string_replace(old, at - (!one && at > 0), old.length > 0,
                              some_character(varier, old), arena);
    case 3:
        return string_replace(old, at, one, none, arena);
    case 4:
        return string_replace(old, start, part.length, none, arena);
    case 5:
        return below(varier, 2) ? substring(old, 0, at) : substring(old, at, old.length - at);
    case 6:
        return string_replace(old, below(varier, 2) ? start : at, 0, part, arena);
    case 7: /* it moves the part */
        old = string_replace(old, start, part.length, none, arena);
        return string_replace(old, MIN(at, old.length), 0, part, arena);
    case 8:
        return other;
    case 9:
        return string_replace(old, start, part.length, some_part(varier, other), arena);
    case 10:
        return string_replace(old, at, 0, below(varier, 2) ? other : some_part(varier, other),
                              arena);
    case 11: {
        uint32_t from = below(varier, other.length + 1);
        return string_replace(old, at, old.length - at, substring(other, from, other.length - from),
                              arena);
    }
    case 12:
        return string_replace(old, start, below(varier, 2) * part.length,
                              draw(varier, SOURCE_CODE, VALUE_STRING), arena);
    case 13:
        for (uint32_t left = 1 + below(varier, below(varier, 4) ? 4 : 10); left > 0; left--) {
            old = string_replace(old, start, 0, part, arena);
            uint32_t count = part.length << below(varier, 2);
            part = substring(old, start, MIN(count, old.length - start));
        }
        return old;
    default:
        return string_replace(old, start, part.length, vary_word(varier, part), arena);
    }
}

Value dictionary_vary(const Dictionary *dictionary, uint64_t source, Value value, Random *random,
                      Arena *arena) {
    const Varier varier = {dictionary, source, random, arena};
    if (value.kind == VALUE_BOOLEAN) {
        return value_of_whole(value.kind, !value.whole);
    }
    if (value.kind == VALUE_CHAR && below(&varier, 3) > 0) {
        return value_of_whole(value.kind, *some_character(&varier, (Value){0}).units);
    }
    return value.kind == VALUE_STRING ? vary_string(&varier, value)
           : value_is_real(value)     ? value_of_real(value.kind, vary_real(&varier, value))
                                  : value_of_whole(value.kind, (int64_t)vary_whole(&varier, value));
}

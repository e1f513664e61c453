/* Interned strings: equal texts get one number, counted from 0. A zeroed table is empty. */
#ifndef DEEPREPAIR_BASE_SYMBOLS_H
#define DEEPREPAIR_BASE_SYMBOLS_H

#include "base/arena.h"
#include "base/array.h"
#include "base/map.h"

typedef uint32_t Symbol;

typedef struct {
    Array(Text) texts;
    Map by_hash;
    Arena arena;
} Symbols;

Symbol symbols_intern(Symbols *symbols, Text text);

/* NONE if the text was never interned. */
Symbol symbols_find(const Symbols *symbols, Text text);

/* Terminated by NUL, and valid as long as the table. */
Text symbols_text(const Symbols *symbols, Symbol symbol);

void symbols_free(Symbols *symbols);

#endif

#include "base/symbols.h"

/* Texts whose hashes collide take the following keys. Leaves `key` at the match or the gap. */
static Symbol probe(const Symbols *symbols, Text text, uint64_t *key) {
    for (*key = text_hash(text, 0);; (*key)++) {
        Symbol symbol = map_get(&symbols->by_hash, *key);
        if (symbol == NONE || text_equal(symbols->texts.items[symbol], text)) {
            return symbol;
        }
    }
}

Symbol symbols_intern(Symbols *symbols, Text text) {
    uint64_t key = 0;
    Symbol symbol = probe(symbols, text, &key);
    if (symbol == NONE) {
        symbol = symbols->texts.count;
        array_push(&symbols->texts, arena_text(&symbols->arena, text));
        map_put(&symbols->by_hash, key, symbol);
    }
    return symbol;
}

Symbol symbols_find(const Symbols *symbols, Text text) {
    uint64_t key = 0;
    return probe(symbols, text, &key);
}

Text symbols_text(const Symbols *symbols, Symbol symbol) {
    return symbols->texts.items[symbol];
}

void symbols_free(Symbols *symbols) {
    array_free(&symbols->texts);
    map_free(&symbols->by_hash);
    arena_free(&symbols->arena);
}

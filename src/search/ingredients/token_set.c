#include "search/ingredients/token_set.h"

#include <ctype.h>
#include <string.h>

#include "base/random.h"
#include "java/syntax/lexer.h"

static void add_word(TokenSet *tokens, uint64_t hash) {
    tokens->bits[hash >> 6 & 3] |= 1ULL << (hash & 63);
}

TokenSet token_set_of_name(const char *name) {
    TokenSet tokens = {0};
    uint64_t word = 0;
    for (const unsigned char *c = (const unsigned char *)name; *c; c++) {
        word = *c == '_' ? 0 : random_mix(word + (uint64_t)tolower(*c));
        bool ends = !c[1] || c[1] == '_' || (islower(*c) && (isupper(c[1]) || isdigit(c[1])));
        if (ends && word != 0) {
            add_word(&tokens, word);
            word = 0;
        }
    }
    return tokens;
}

TokenSet token_set_of_code(Text code) {
    TokenSet tokens = {0};
    Lexer lexer = {code, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        Text word = text_slice(code, token.span.start, token.span.end);
        if (token.kind != TOKEN_PUNCTUATION || !strchr("(){}];,.", *word.data)) {
            add_word(&tokens, text_hash(word, 0));
        }
    }
    return tokens;
}

TokenSet token_set_union(TokenSet a, TokenSet b) {
    for (size_t i = 0; i < COUNT_OF(a.bits); i++) {
        a.bits[i] |= b.bits[i];
    }
    return a;
}

bool token_set_holds(TokenSet whole, TokenSet part) {
    uint64_t missing = 0;
    for (size_t i = 0; i < COUNT_OF(whole.bits); i++) {
        missing |= part.bits[i] & ~whole.bits[i];
    }
    return missing == 0;
}

float token_set_overlap(TokenSet a, TokenSet b) {
    int both = 0;
    int either = 0;
    for (size_t i = 0; i < COUNT_OF(a.bits); i++) {
        both += __builtin_popcountll(a.bits[i] & b.bits[i]);
        either += __builtin_popcountll(a.bits[i] | b.bits[i]);
    }
    return either == 0 ? 0 : (float)both / (float)either;
}

float names_overlap(const char *a, const char *b) {
    return token_set_overlap(token_set_of_name(a), token_set_of_name(b));
}

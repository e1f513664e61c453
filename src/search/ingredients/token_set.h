/* Quick measures of how alike two names or two pieces of code read. */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_TOKEN_SET_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_TOKEN_SET_H

#include "base/text.h"

/* A set of words, each hashed to a bit. */
typedef struct {
    uint64_t bits[4];
} TokenSet;

/* The words of an identifier, in any letter case: maxUlps and MAX_ULPS give the same set. */
TokenSet token_set_of_name(const char *name);

/* The tokens of code, except separators and all brackets other than `[`. */
TokenSet token_set_of_code(Text code);

TokenSet token_set_union(TokenSet a, TokenSet b);

bool token_set_holds(TokenSet whole, TokenSet part);

/* The Jaccard index: the size of the intersection over that of the union, from 0 to 1. */
float token_set_overlap(TokenSet a, TokenSet b);

/* That of the words of two identifiers. */
float names_overlap(const char *a, const char *b);

#endif

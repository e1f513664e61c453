/* The three corpora of a program: a keyed stream of normalized terms for each file, top-level type
 * and executable. Types and executables are stretches of their files, so all share one array. */
#ifndef DEEPREPAIR_LEARN_CORPUS_H
#define DEEPREPAIR_LEARN_CORPUS_H

#include "learn/learn.h"

enum { LEVELS = 2 };

typedef struct {
    Text text;
    Symbol symbol;
    uint32_t count; /* in the file corpus */
    bool is_identifier;
} Term;

typedef struct {
    const char *key;
    Range tokens;  /* in Corpora.tokens */
    uint64_t hash; /* of the terms' texts, so it is the same in every run */
} Stream;

typedef Array(Stream) Streams;
typedef Array(Range) Ranges;

typedef struct Corpora {
    Array(Term) vocabulary; /* most frequent first, then by text */
    Indices identifiers;    /* those of its terms, in that order */
    Indices term_of_symbol; /* NONE for a symbol that is no term */
    Indices tokens;         /* each is a position in the vocabulary */
    Streams files;          /* these and the elements stand in the model's order */
    Streams elements[LEVELS];
    uint64_t fingerprint; /* of every key and stream */
} Corpora;

/* Texts and keys are borrowed from the model. */
Corpora corpora_build(const Model *model);

void corpora_free(Corpora *corpora);

/* The symbol's position in the vocabulary, or NONE. */
uint32_t corpora_term(const Corpora *corpora, Symbol symbol);

/* Appends the pieces of a range: as few as can be, of about one size, none longer than `limit`. */
void ranges_cut(Ranges *pieces, Range whole, uint32_t limit);

/* The part of `stream` that is at most `reach` tokens away from the token `center`. */
Range range_around(Range stream, uint32_t center, uint32_t reach);

#endif

/* The tokens of a program in one array, with the places where each name and each simple statement
 * occurs. It is built anew in every run, so it always describes the current sources. */
#ifndef DEEPREPAIR_LEARN_CONTEXT_TOKEN_INDEX_H
#define DEEPREPAIR_LEARN_CONTEXT_TOKEN_INDEX_H

#include "model/model.h"

/* INDEX_MARGIN blank terms stand before and after each file, and around the list of names, so that
 * so many neighbours can be read without a check of bounds. */
enum { MOST_WORDS = 4, INDEX_MARGIN = 8 };

/* The hashes depend on the term's text alone, so they are the same in every run. */
typedef struct {
    uint64_t hash;
    uint64_t shape;             /* the hash, except that all names have the same shape */
    uint32_t words[MOST_WORDS]; /* hashes of the last words of a name, in lower case */
    uint32_t word_count;
    char punctuation; /* the term, if it is one character of punctuation; else 0 */
    bool is_name;
    Indices places; /* of a name, ascending */
} IndexedTerm;

/* The simple statements that have the same terms. */
typedef struct {
    uint32_t statement; /* the first of them */
    uint32_t length;    /* in tokens */
    Indices places;     /* of their first tokens, ascending */
} Copies;

typedef struct {
    Indices terms;
    Array(uint8_t) digests; /* a byte of each term's hash, to compare eight terms at once */
} TermSequence;

typedef struct {
    const Model *model;
    Array(IndexedTerm) terms; /* by Symbol; one more, the last, is the blank term */
    TermSequence tokens;      /* a "place" is a position in it */
    TermSequence names;       /* only the identifiers */
    Indices names_before;     /* by place: the position in `names` of the first name from there */
    Indices source_starts;    /* the place of each source's first token */
    Array(Copies) copies;
    Indices copies_of; /* by statement; NONE unless it is simple */
} TokenIndex;

/* Borrows the model. */
TokenIndex token_index_build(const Model *model);
void token_index_free(TokenIndex *index);

/* The places of the tokens that start inside the span. */
Range token_index_range(const TokenIndex *index, uint32_t source, Span span);

/* The blank term stands for a symbol that the model lacks, such as NONE. */
static inline const IndexedTerm *token_index_term(const TokenIndex *index, Symbol symbol) {
    return &index->terms.items[MIN(symbol, index->terms.count - 1)];
}

static inline const IndexedTerm *token_index_at(const TokenIndex *index, uint32_t place) {
    return token_index_term(index, index->tokens.terms.items[place]);
}

/* Whether it is of a kind that holds no other statements, apart from those of a closure. */
bool statement_is_simple(const Statement *statement);

#endif

/* What the context model is trained on: each variable, member and repeated statement of the
 * program, with a sample of the others that could stand in its place. */
#ifndef DEEPREPAIR_LEARN_CONTEXT_EXAMPLES_H
#define DEEPREPAIR_LEARN_CONTEXT_EXAMPLES_H

#include "base/random.h"
#include "learn/context/token_index.h"

typedef enum { EXAMPLE_VARIABLE, EXAMPLE_MEMBER, EXAMPLE_STATEMENT, EXAMPLE_KINDS } ExampleKind;

typedef struct {
    ExampleKind kind;
    uint32_t statement;
    uint32_t expression; /* NONE for a statement */
    Span span;
    uint32_t answer; /* a Symbol, or for a statement its Copies in the index */
} Example;

typedef struct {
    const TokenIndex *index;
    Array(Example) items;
    Array(Indices) members; /* signatures that can replace each other */
    Map members_of;         /* by owner, kind and number of parameters */
} Examples;

Examples examples_collect(const TokenIndex *index);
void examples_free(Examples *examples);

enum { MOST_ALTERNATIVES = 16 };

/* The first is the example's answer, and no two are the same. */
typedef struct {
    uint32_t items[MOST_ALTERNATIVES];
    float weights[MOST_ALTERNATIVES]; /* how many alternatives each stands for in the sample */
    uint32_t count;
} Alternatives;

Alternatives examples_draw(const Examples *examples, const Example *example, Random *random);

/* Appends the names whose types let them stand in the place of a variable or member. */
void examples_list_names(const Examples *examples, const Example *example, Indices *names);

bool statement_names_are_in_scope(const Model *model, const Statement *statement, uint32_t scope);

#endif

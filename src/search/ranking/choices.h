/* The alternatives that an operator has for one edit, such as the variables that could replace
 * another, each with its cost. */
#ifndef DEEPREPAIR_SEARCH_RANKING_CHOICES_H
#define DEEPREPAIR_SEARCH_RANKING_CHOICES_H

#include "search/context.h"

typedef struct {
    float cost;
    uint32_t index; /* of the alternative, in a list that the operator knows */
} Choice;

typedef Array(Choice) Choices;

/* Lowers the costs of the choices whose names are similar to the old name, by their embeddings and
 * by their words, and raises those of the others. `names` has a name for each choice. */
void choices_add_name_costs(const SearchContext *context, Symbol old, const Symbol *names,
                            Choices *choices);

/* Shifts the costs so that their probabilities sum to 1 together with that of one more choice,
 * "none of these". Without it, the best of several poor choices would become cheap. */
void choices_normalize(Choices *choices, float none_cost);

#endif

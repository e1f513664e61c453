/* The members in the project's reach, by the way in which an edit could add one, with how usual
 * each is. */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_MEMBER_INDEX_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_MEMBER_INDEX_H

#include "model/model.h"
#include "search/ranking/weights.h"

/* The lists hold signatures. */
typedef struct {
    const Model *model;
    const Weights *weights;
    Indices getters;    /* instance methods with a result and no parameter */
    Indices converters; /* static methods with a result, and constructors, of one parameter */
    Indices constructors;
    Indices constants; /* static fields */
    uint32_t *uses;    /* of each signature */
    Map used_in;       /* by source and signature */
} MemberIndex;

MemberIndex member_index_new(const Model *model, const Weights *weights);
void member_index_free(MemberIndex *index);

/* The cost of a new use of the signature in the source. */
float member_index_cost(const MemberIndex *index, uint32_t signature, uint32_t source);

#endif

/* Numbers that describe an edit or a point, and the weights that turn them into a cost. */
#ifndef DEEPREPAIR_SEARCH_RANKING_TRAITS_H
#define DEEPREPAIR_SEARCH_RANKING_TRAITS_H

#include "base/array.h"
#include "model/edit_kind.h"

typedef struct {
    EditKind kind; /* of the edits that share its weight; EDIT_ANY for all, and for a point */
    const char *name;
    float value;
} Trait;

typedef Array(Trait) Traits;

#endif

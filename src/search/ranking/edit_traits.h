/* What the fitted costs know of an edit: its kind, the code around it, the failure, and how its
 * text reads there. Each trait has a weight in ranking/fitted_costs.c, or else counts for nothing.
 */
#ifndef DEEPREPAIR_SEARCH_RANKING_EDIT_TRAITS_H
#define DEEPREPAIR_SEARCH_RANKING_EDIT_TRAITS_H

#include "java/rewriting/change.h"
#include "learn/lexical/trigrams.h"
#include "model/member_names.h"
#include "search/context.h"
#include "search/ranking/traits.h"

/* The counts that the traits are read from. It serves one thread. */
typedef struct {
    Trigrams trigrams;
    Map values; /* the outermost values of the project's statements, by their terms */
    MemberNames names;
    Traits traits;
    float surprisal; /* of the last edit's new tokens; 0 without naturalness */
} TraitFinder;

TraitFinder trait_finder_new(const Model *model);
void trait_finder_free(TraitFinder *finder);

/* The traits of an edit at a point, which last until the next call. `judged` is the cost that its
 * operator gave it. */
const Traits *edit_traits(TraitFinder *finder, const SearchContext *context, const Edit *edit,
                          const Change *change, float judged);

#endif

/* Whether an ingredient fits at a point, and under which names. */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_FIT_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_FIT_H

#include "learn/learn.h"
#include "model/edit.h"
#include "search/ranking/weights.h"
#include "search/strategy.h"

typedef struct Fitter Fitter;

/* A fitting gives a new name to each variable of an ingredient that is not in scope. These are
 * `count` fittings of `width` renamings each. With nothing to rename there is one empty one. */
typedef struct {
    Array(Renaming) renamings;
    Array(float) costs; /* at least fit_merged_variables if two variables get one name */
    uint32_t width;
    uint32_t count;
} Fittings;

/* `learned` may be NULL if only RENAME_NOTHING is asked for. */
Fitter *fitter_new(const Model *model, const Learned *learned, const Weights *weights);
void fitter_free(Fitter *fitter);

/* Whether it is a return, a throw or a jump. */
bool statement_is_exit(const Statement *statement);

bool variable_is_constant(const Binding *variable);

/* Rules out unreachable code, and code ahead of a constructor's call of another. */
bool statement_can_be_placed(const Statement *point, Operator op, const Statement *ingredient);

/* Replaces `fittings` by the `most` best fittings of the fragment in the scope. Those whose new
 * names have the nearest embeddings come first. */
void fitter_fit(Fitter *fitter, Fragment fragment, uint32_t scope, RenamingPolicy policy,
                uint32_t most, Fittings *fittings);

/* The renamings of one fitting. They last until the fittings are replaced. */
Renamings fittings_renamings(const Fittings *fittings, uint32_t index);

void fittings_free(Fittings *fittings);

#endif

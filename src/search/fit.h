/* Whether an ingredient fits at a point, and under which names. */
#ifndef DEEPREPAIR_SEARCH_FIT_H
#define DEEPREPAIR_SEARCH_FIT_H

#include "learn/learn.h"
#include "model/edit.h"
#include "search/strategy.h"

typedef struct Fitter Fitter;

/* `count` ways to fit, each of `width` renamings. With nothing to rename there is one way. */
typedef struct {
    Array(Renaming) renamings;
    uint32_t width;
    uint32_t count;
} Fittings;

/* `learned` may be NULL if only RENAME_NOTHING is asked for. */
Fitter *fitter_new(const Model *model, const Learned *learned);
void fitter_free(Fitter *fitter);

/* Replaces `fittings` by the `most` best ways for the edit's point, operator and ingredient: those
 * whose new names have the nearest embeddings first. */
void fitter_fit(Fitter *fitter, const Edit *edit, Freedom freedom, uint32_t most,
                Fittings *fittings);

#endif

/* A thread's private changes to a shared matrix: a row is copied when it is first used. Threads
 * that train on overlays never race, and merging in a fixed order makes the result repeatable. */
#ifndef DEEPREPAIR_LEARN_EMBEDDING_OVERLAY_H
#define DEEPREPAIR_LEARN_EMBEDDING_OVERLAY_H

#include "base/array.h"
#include "learn/kernels/kernels.h"

typedef struct {
    Matrix *shared;
    Matrix copies;
    float **copy_of; /* by shared row; NULL if it has none */
    Indices used;    /* the shared row of each copy */
} Overlay;

Overlay overlay_over(Matrix *shared);
void overlay_free(Overlay *overlay);

/* The helper of overlay_row: copies a row that has no copy yet. */
float *overlay_copy(Overlay *overlay, uint32_t row);

/* The private copy of a row. It stays in place until the merge. */
static inline float *overlay_row(Overlay *overlay, uint32_t row) {
    return overlay->copy_of[row] ? overlay->copy_of[row] : overlay_copy(overlay, row);
}

/* Sets each shared row to the mean of its copies, and empties the overlays. */
void overlays_merge(Overlay *overlays, uint32_t count, const Kernels *kernels);

#endif

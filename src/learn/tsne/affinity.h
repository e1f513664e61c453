/* t-SNE's view of points: how likely each is to pick each of its nearest for a neighbour. */
#ifndef DEEPREPAIR_LEARN_TSNE_AFFINITY_H
#define DEEPREPAIR_LEARN_TSNE_AFFINITY_H

#include "learn/kernels/compute_context.h"

typedef struct {
    uint32_t point;
    float weight; /* a point's weights add up to 1 */
} Affinity;

typedef struct {
    Affinity *items; /* `width` for each point, the nearest first; to be freed */
    uint32_t width;
} Affinities;

/* Each point's Gaussian is as wide as gives this perplexity, or a lower one among few points. */
Affinities affinities_of(const Matrix *points, float perplexity, const ComputeContext *compute);

#endif

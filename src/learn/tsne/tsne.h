/* t-SNE (van der Maaten and Hinton): a place in the plane for each point, near its neighbours. */
#ifndef DEEPREPAIR_LEARN_TSNE_TSNE_H
#define DEEPREPAIR_LEARN_TSNE_TSNE_H

#include "learn/tsne/affinity.h"
#include "learn/tsne/quadtree.h"

/* Fills `count` positions. They do not depend on the number of jobs. */
void tsne_place(Affinities affinities, uint32_t count, uint64_t seed, const ComputeContext *compute,
                PlanePoint *positions);

#endif

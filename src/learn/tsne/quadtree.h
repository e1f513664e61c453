/* Barnes and Hut's way to sum t-SNE's repulsion: a far group of points acts as one. */
#ifndef DEEPREPAIR_LEARN_TSNE_QUADTREE_H
#define DEEPREPAIR_LEARN_TSNE_QUADTREE_H

#include "base/array.h"

typedef struct {
    float x;
    float y;
} PlanePoint;

typedef struct {
    PlanePoint centre; /* of mass */
    float mass;
    float side;
    uint32_t end; /* the quads within it follow it, up to this one */
} Quad;

typedef Array(Quad) Quadtree;

/* Replaces the tree. */
void quadtree_build(Quadtree *tree, const PlanePoint *positions, uint32_t count);

/* With q = 1 / (1 + |at - s|^2) for each position s, `at` among them: returns the sum of q, and
 * sets `force` to that of q^2 (at - s). A quad acts as one if its side is under `angle` times its
 * distance, so an angle of 0 is exact. */
float quadtree_repel(const Quadtree *tree, PlanePoint at, float angle, PlanePoint *force);

#endif

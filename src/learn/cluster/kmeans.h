/* k-means: Lloyd's iteration from k-means++ seeds. */
#ifndef DEEPREPAIR_LEARN_CLUSTER_KMEANS_H
#define DEEPREPAIR_LEARN_CLUSTER_KMEANS_H

#include "base/array.h"
#include "base/random.h"
#include "learn/kernels/compute_context.h"

typedef struct {
    Matrix centroids;
    uint32_t *labels; /* each point's nearest centroid */
} Clustering;

void clustering_free(Clustering *clustering);

/* The seeds for k are the first k of one sequence. So they are drawn once, and the clusterings for
 * two values of k differ through k, not through luck. */
typedef struct {
    const Matrix *points;
    const ComputeContext *compute;
    Random random;
    Indices seeds;
    float *gaps; /* each point's squared distance to the nearest seed */
} KMeans;

/* Borrows the points, of which there must be at least one, and the compute context. */
KMeans kmeans_over(const Matrix *points, uint64_t seed, const ComputeContext *compute);
void kmeans_free(KMeans *kmeans);

/* `k` is at least 1. Clusters may be empty if there are fewer distinct points. */
Clustering kmeans_run(KMeans *kmeans, uint32_t k);

/* Labels each point with its nearest centroid, and counts the labels that changed. */
uint32_t kmeans_assign(const Matrix *points, const Matrix *centroids, const ComputeContext *compute,
                       uint32_t *labels);

#endif

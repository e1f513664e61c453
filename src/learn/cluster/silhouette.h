/* A point's silhouette is (b - a) / max(a, b), where a is its mean distance to the rest of its
 * cluster, and b its least mean distance to another cluster. It is 0 if either does not exist. */
#ifndef DEEPREPAIR_LEARN_CLUSTER_SILHOUETTE_H
#define DEEPREPAIR_LEARN_CLUSTER_SILHOUETTE_H

#include "learn/cluster/kmeans.h"

/* Writes the silhouette of each point that `samples` lists. */
void silhouettes(const Matrix *points, const Clustering *clustering, const Indices *samples,
                 const ComputeContext *compute, float *out);

#endif

/* Choosing k for k-means by simulated annealing on the number of negative silhouettes. */
#ifndef DEEPREPAIR_LEARN_CLUSTER_ANNEAL_H
#define DEEPREPAIR_LEARN_CLUSTER_ANNEAL_H

#include "learn/cluster/kmeans.h"
#include "learn/learn.h"

typedef struct {
    Clustering clustering;
    uint32_t negatives; /* with many points, an estimate from a sample of them */
} Annealed;

/* The best clustering met, of at least one point. Both k and the temperature begin at `start`. If
 * the settings fix k, that is the only one tried. */
Annealed anneal_clusters(const Matrix *points, double start, const LearnSettings *settings,
                         const ComputeContext *compute);

#endif

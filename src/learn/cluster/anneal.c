#include "learn/cluster/anneal.h"

#include <math.h>

#include "base/map.h"
#include "learn/cluster/silhouette.h"

/* A silhouette takes a pass over all points, so a bound on their number keeps the time linear. */
enum { MAX_SAMPLES = 4096 };

typedef struct {
    KMeans kmeans;
    Indices samples;
    Map negatives_by_k;
    Annealed best;
} Annealer;

static uint32_t count_negatives(const Annealer *annealer, const Clustering *clustering) {
    const Matrix *points = annealer->kmeans.points;
    const Indices *samples = &annealer->samples;
    float *values = memory_zeroed(samples->count, sizeof(float));
    silhouettes(points, clustering, samples, annealer->kmeans.compute, values);
    uint64_t negatives = 0;
    for (uint32_t i = 0; i < samples->count; i++) {
        negatives += values[i] < 0;
    }
    free(values);
    return (uint32_t)(negatives * points->rows / MAX(samples->count, 1));
}

static uint32_t try_k(Annealer *annealer, uint32_t k) {
    uint32_t negatives = map_get(&annealer->negatives_by_k, k);
    if (negatives != NONE) {
        return negatives;
    }
    progress_report(annealer->kmeans.compute->progress, MESSAGE_STATUS, PHASE_LEARN,
                    "clustering identifiers, k = %u", k);
    Clustering clustering = kmeans_run(&annealer->kmeans, k);
    negatives = count_negatives(annealer, &clustering);
    map_put(&annealer->negatives_by_k, k, negatives);
    if (negatives < annealer->best.negatives) {
        clustering_free(&annealer->best.clustering);
        annealer->best = (Annealed){clustering, negatives};
    } else {
        clustering_free(&clustering);
    }
    return negatives;
}

/* One cluster, or one for each point, has no negative silhouette and is of no use. */
static uint32_t clamp_k(double k, uint32_t points) {
    uint32_t most = MAX(points / 2, 1);
    return (uint32_t)MIN(MAX(round(k), 2), most);
}

/* The temperature falls geometrically towards 1, and a step in k is at most half of it. */
static void walk(Annealer *annealer, double start, const LearnSettings *settings) {
    uint32_t points = annealer->kmeans.points->rows;
    Random random = {random_mix(settings->seed)};
    uint32_t k = clamp_k(start, points);
    double energy = try_k(annealer, k);
    for (uint32_t step = 0; step < settings->anneal_steps && annealer->best.negatives > 0 &&
                            !compute_stopped(annealer->kmeans.compute);
         step++) {
        double temperature = pow(start, 1 - (double)step / settings->anneal_steps);
        double stride = 1 + random_below(&random, (uint32_t)ceil(temperature / 2));
        uint32_t next = clamp_k(random_below(&random, 2) ? k + stride : k - stride, points);
        double next_energy = try_k(annealer, next);
        if (random_unit(&random) < exp((energy - next_energy) / temperature)) {
            k = next;
            energy = next_energy;
        }
    }
}

Annealed anneal_clusters(const Matrix *points, double start, const LearnSettings *settings,
                         const ComputeContext *compute) {
    Annealer annealer = {.kmeans = kmeans_over(points, settings->seed, compute),
                         .best.negatives = NONE};
    for (uint32_t i = 0; i < MIN(points->rows, MAX_SAMPLES); i++) {
        array_push(&annealer.samples, random_permuted(settings->seed, i, points->rows));
    }
    if (settings->clusters > 0) {
        try_k(&annealer, MIN(settings->clusters, points->rows));
    } else {
        walk(&annealer, start, settings);
    }
    map_free(&annealer.negatives_by_k);
    array_free(&annealer.samples);
    kmeans_free(&annealer.kmeans);
    return annealer.best;
}

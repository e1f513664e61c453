/* A block of sampled points lies across the vector lanes, and all points pass by it once. */
#include "learn/cluster/silhouette.h"

#include <math.h>

#include "base/parallel.h"

enum { BLOCK_SAMPLES = 128, BLOCK_POINTS = 48 };

typedef struct {
    const Matrix *points;
    const Clustering *clustering;
    const Indices *samples;
    const ComputeContext *compute;
    uint32_t *sizes;
    float *squared_lengths;
    float *out;
} SilhouetteJob;

/* Row c, column i: the sum of the distances from sample i to the points of cluster c. */
static Matrix sum_distances(const SilhouetteJob *job, const Matrix *samples) {
    const Kernels *kernels = job->compute->kernels;
    const Matrix *points = job->points;
    Affine distances = affine_distances(samples);
    Matrix squares = matrix_reserved(BLOCK_POINTS, samples->rows);
    Matrix sums = matrix_zeroed(job->clustering->centroids.rows, samples->rows);
    for (uint32_t first = 0; first < points->rows && !compute_stopped(job->compute);
         first += BLOCK_POINTS) {
        uint32_t count = MIN(BLOCK_POINTS, points->rows - first);
        kernels->apply(&distances, matrix_row(points, first), count, squares.values);
        for (uint32_t row = 0; row < count; row++) {
            kernels->add_roots(matrix_row(&sums, job->clustering->labels[first + row]),
                               matrix_row(&squares, row), job->squared_lengths[first + row],
                               sums.width);
        }
    }
    matrix_free(&squares);
    affine_free(&distances);
    return sums;
}

static float silhouette_of(const Matrix *sums, uint32_t column, const uint32_t *sizes,
                           uint32_t own) {
    float outside = INFINITY;
    for (uint32_t cluster = 0; cluster < sums->rows; cluster++) {
        if (cluster != own && sizes[cluster] > 0) {
            outside = MIN(outside, matrix_row(sums, cluster)[column] / (float)sizes[cluster]);
        }
    }
    if (sizes[own] < 2 || isinf(outside)) {
        return 0;
    }
    float inside = matrix_row(sums, own)[column] / (float)(sizes[own] - 1);
    return inside == outside ? 0 : (outside - inside) / MAX(inside, outside);
}

static void measure_block(void *context, uint32_t block, __attribute__((unused)) uint32_t thread) {
    const SilhouetteJob *job = context;
    uint32_t first = block * BLOCK_SAMPLES;
    const uint32_t *chosen = job->samples->items + first;
    Matrix samples =
        matrix_gather(job->points, chosen, MIN(BLOCK_SAMPLES, job->samples->count - first));
    Matrix sums = sum_distances(job, &samples);
    for (uint32_t i = 0; i < samples.rows; i++) {
        job->out[first + i] =
            silhouette_of(&sums, i, job->sizes, job->clustering->labels[chosen[i]]);
    }
    matrix_free(&sums);
    matrix_free(&samples);
}

void silhouettes(const Matrix *points, const Clustering *clustering, const Indices *samples,
                 const ComputeContext *compute, float *out) {
    SilhouetteJob job = {.points = points,
                         .clustering = clustering,
                         .samples = samples,
                         .compute = compute,
                         .sizes = memory_zeroed(clustering->centroids.rows, sizeof(uint32_t)),
                         .squared_lengths = memory_zeroed(points->rows, sizeof(float)),
                         .out = out};
    Matrix origin = matrix_zeroed(1, points->width);
    for (uint32_t point = 0; point < points->rows; point++) {
        job.sizes[clustering->labels[point]]++;
        job.squared_lengths[point] = compute->kernels->squared_distance(
            matrix_row(points, point), origin.values, origin.width);
    }
    parallel_for((samples->count + BLOCK_SAMPLES - 1) / BLOCK_SAMPLES, compute->jobs, measure_block,
                 &job);
    matrix_free(&origin);
    free(job.squared_lengths);
    free(job.sizes);
}

#include "learn/cluster/kmeans.h"

#include <float.h>
#include <string.h>

#include "base/parallel.h"

enum {
    BLOCK_POINTS = 192,
    MAX_ITERATIONS = 25,
    SETTLED = 100, /* the iteration ends once fewer than one point in so many moves */
};

typedef struct {
    const Matrix *points;
    const ComputeContext *compute;
    Affine distances;
    uint32_t k;
    uint32_t *labels;
    atomic_uint changes;
} Assignment;

void clustering_free(Clustering *clustering) {
    matrix_free(&clustering->centroids);
    free(clustering->labels);
    clustering->labels = NULL;
}

KMeans kmeans_over(const Matrix *points, uint64_t seed, const ComputeContext *compute) {
    KMeans kmeans = {.points = points, .compute = compute, .random = {seed}};
    kmeans.gaps = memory_zeroed(points->rows, sizeof(float));
    for (uint32_t point = 0; point < points->rows; point++) {
        kmeans.gaps[point] = FLT_MAX;
    }
    return kmeans;
}

void kmeans_free(KMeans *kmeans) {
    array_free(&kmeans->seeds);
    free(kmeans->gaps);
}

/* Draws a point with a probability in proportion to its gap. */
static uint32_t draw_seed(KMeans *kmeans) {
    double total = 0;
    for (uint32_t point = 0; point < kmeans->points->rows; point++) {
        total += kmeans->gaps[point];
    }
    double left = total * random_unit(&kmeans->random);
    uint32_t point = 0;
    for (; point + 1 < kmeans->points->rows && left >= kmeans->gaps[point]; point++) {
        left -= kmeans->gaps[point];
    }
    return point;
}

static void add_seed(KMeans *kmeans) {
    const Matrix *points = kmeans->points;
    uint32_t seed = draw_seed(kmeans);
    array_push(&kmeans->seeds, seed);
    for (uint32_t point = 0; point < points->rows; point++) {
        float gap = kmeans->compute->kernels->squared_distance(
            matrix_row(points, point), matrix_row(points, seed), points->width);
        kmeans->gaps[point] = MIN(kmeans->gaps[point], gap);
    }
}

static uint32_t position_of_least(const float *values, uint32_t count) {
    uint32_t position = 0;
    float least = values[0];
    for (uint32_t i = 1; i < count; i++) {
        position = values[i] < least ? i : position;
        least = MIN(values[i], least);
    }
    return position;
}

static void assign_block(void *context, uint32_t block, __attribute__((unused)) uint32_t thread) {
    Assignment *job = context;
    if (compute_stopped(job->compute)) {
        return;
    }
    uint32_t first = block * BLOCK_POINTS;
    Matrix distances = matrix_reserved(MIN(BLOCK_POINTS, job->points->rows - first), job->k);
    job->compute->kernels->apply(&job->distances, matrix_row(job->points, first), distances.rows,
                                 distances.values);
    uint32_t changes = 0;
    for (uint32_t row = 0; row < distances.rows; row++) {
        uint32_t label = position_of_least(matrix_row(&distances, row), job->k);
        changes += label != job->labels[first + row];
        job->labels[first + row] = label;
    }
    job->changes += changes;
    matrix_free(&distances);
}

uint32_t kmeans_assign(const Matrix *points, const Matrix *centroids, const ComputeContext *compute,
                       uint32_t *labels) {
    Assignment job = {points, compute, affine_distances(centroids), centroids->rows, labels, 0};
    parallel_for((points->rows + BLOCK_POINTS - 1) / BLOCK_POINTS, compute->jobs, assign_block,
                 &job);
    affine_free(&job.distances);
    return job.changes;
}

/* The centroid of an empty cluster stays where it is. */
static void move_centroids(const KMeans *kmeans, Clustering *clustering) {
    const Matrix *points = kmeans->points;
    Matrix *centroids = &clustering->centroids;
    uint32_t *sizes = memory_zeroed(centroids->rows, sizeof(uint32_t));
    for (uint32_t point = 0; point < points->rows; point++) {
        uint32_t label = clustering->labels[point];
        if (sizes[label]++ == 0) {
            memset(matrix_row(centroids, label), 0, centroids->width * sizeof(float));
        }
    }
    for (uint32_t point = 0; point < points->rows; point++) {
        uint32_t label = clustering->labels[point];
        kmeans->compute->kernels->add_scaled(matrix_row(centroids, label),
                                             matrix_row(points, point), 1 / (float)sizes[label],
                                             points->width);
    }
    free(sizes);
}

Clustering kmeans_run(KMeans *kmeans, uint32_t k) {
    const Matrix *points = kmeans->points;
    Clustering clustering = {matrix_zeroed(k, points->width),
                             memory_zeroed(points->rows, sizeof(uint32_t))};
    for (uint32_t i = 0; i < k && !compute_stopped(kmeans->compute); i++) {
        if (i == kmeans->seeds.count) {
            add_seed(kmeans);
        }
        matrix_set_row(&clustering.centroids, i, matrix_row(points, kmeans->seeds.items[i]));
    }
    kmeans_assign(points, &clustering.centroids, kmeans->compute, clustering.labels);
    for (uint32_t i = 0; i < MAX_ITERATIONS && !compute_stopped(kmeans->compute); i++) {
        move_centroids(kmeans, &clustering);
        if (kmeans_assign(points, &clustering.centroids, kmeans->compute, clustering.labels) <=
            points->rows / SETTLED) {
            break;
        }
    }
    return clustering;
}

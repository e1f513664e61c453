#include "learn/tsne/affinity.h"

#include <math.h>

#include "base/parallel.h"

/* Past so many neighbours for each unit of perplexity, a Gaussian has next to no weight. */
enum { NEIGHBOURS_PER_PERPLEXITY = 3, BISECTIONS = 48 };

typedef struct {
    const Matrix *points;
    const ComputeContext *compute;
    double entropy;
    Affinities result;
} AffinityJob;

/* The weights hold squared distances here. */
static void find_nearest(const AffinityJob *job, uint32_t point, Affinity *nearest) {
    const Matrix *points = job->points;
    uint32_t count = 0;
    for (uint32_t other = 0; other < points->rows; other++) {
        float distance = job->compute->kernels->squared_distance(
            matrix_row(points, point), matrix_row(points, other), points->width);
        if (other == point ||
            (count == job->result.width && distance >= nearest[count - 1].weight)) {
            continue;
        }
        count = MIN(count + 1, job->result.width);
        uint32_t place = count - 1;
        for (; place > 0 && nearest[place - 1].weight > distance; place--) {
            nearest[place] = nearest[place - 1];
        }
        nearest[place] = (Affinity){other, distance};
    }
}

/* Of the weights exp(-precision * distance), whose sum it gives too. */
static double entropy_at(const Affinity *nearest, uint32_t count, double precision, double *sum) {
    double energy = 0;
    *sum = 0;
    for (uint32_t i = 0; i < count; i++) {
        double exponent = precision * (nearest[i].weight - nearest->weight);
        *sum += exp(-exponent);
        energy += exponent * exp(-exponent);
    }
    return log(*sum) + energy / *sum;
}

static void weigh(void *context, uint32_t point, uint32_t thread) {
    (void)thread;
    const AffinityJob *job = context;
    uint32_t count = job->result.width;
    Affinity *nearest = job->result.items + (size_t)point * count;
    if (compute_stopped(job->compute)) {
        return;
    }
    find_nearest(job, point, nearest);
    double low = -30; /* the precision's logarithm */
    double high = 30;
    double precision = 1;
    double sum = 1;
    for (uint32_t i = 0; i < BISECTIONS; i++) {
        precision = exp((low + high) / 2);
        bool is_too_wide = entropy_at(nearest, count, precision, &sum) > job->entropy;
        *(is_too_wide ? &low : &high) = (low + high) / 2;
    }
    for (uint32_t i = count; i-- > 0;) {
        nearest[i].weight = (float)(exp(-precision * (nearest[i].weight - nearest->weight)) / sum);
    }
}

Affinities affinities_of(const Matrix *points, float perplexity, const ComputeContext *compute) {
    uint32_t width =
        MIN((uint32_t)(NEIGHBOURS_PER_PERPLEXITY * perplexity), MAX(points->rows, 1) - 1);
    AffinityJob job = {points,
                       compute,
                       log(MAX((double)width / NEIGHBOURS_PER_PERPLEXITY, 1)),
                       {memory_zeroed((size_t)points->rows * width + 1, sizeof(Affinity)), width}};
    parallel_for(width > 0 ? points->rows : 0, compute->jobs, weigh, &job);
    return job.result;
}

/* Gradient descent on KL(P || Q), with momentum and a gain for each coordinate. For point i the
 * gradient is 4 sum_j (p_ij - q_ij / Z) q_ij (y_i - y_j), where q_ij = 1 / (1 + |y_i - y_j|^2) and
 * Z is the sum of all q. At first P is exaggerated, so that groups form before they spread. */
#include "learn/tsne/tsne.h"

#include "base/parallel.h"
#include "base/random.h"

enum { EARLY_STEPS = 200, STEPS = 700, POINTS_PER_TASK = 128 };

static const float EXAGGERATION = 12;
static const float ANGLE = 0.6F;
static const float FIRST_SPREAD = 1e-3F;
static const float LEAST_GAIN = 0.01F;

typedef struct {
    PlanePoint pull;
    PlanePoint push;
    float closeness; /* its share of Z */
    PlanePoint velocity;
    PlanePoint gain;
} Body;

typedef struct {
    Affinities affinities;
    uint32_t count;
    PlanePoint *positions;
    Body *bodies;
    Quadtree tree;
} Descent;

static void repel(void *context, uint32_t task, uint32_t thread) {
    (void)thread;
    Descent *descent = context;
    for (uint32_t i = task * POINTS_PER_TASK; i < MIN((task + 1) * POINTS_PER_TASK, descent->count);
         i++) {
        Body *body = &descent->bodies[i];
        body->closeness =
            quadtree_repel(&descent->tree, descent->positions[i], ANGLE, &body->push) - 1;
        body->pull = (PlanePoint){0};
    }
}

/* p_ij = (p_j|i + p_i|j) / 2n, so each affinity pulls at both its ends. */
static void attract(Descent *descent, float exaggeration) {
    const Affinity *affinity = descent->affinities.items;
    float scale = exaggeration / (2 * (float)descent->count);
    for (uint32_t i = 0; i < descent->count; i++) {
        PlanePoint pull = {0};
        for (uint32_t k = 0; k < descent->affinities.width; k++, affinity++) {
            PlanePoint other = descent->positions[affinity->point];
            PlanePoint away = {descent->positions[i].x - other.x,
                               descent->positions[i].y - other.y};
            float strength = scale * affinity->weight / (1 + away.x * away.x + away.y * away.y);
            pull = (PlanePoint){pull.x + strength * away.x, pull.y + strength * away.y};
            descent->bodies[affinity->point].pull.x -= strength * away.x;
            descent->bodies[affinity->point].pull.y -= strength * away.y;
        }
        descent->bodies[i].pull.x += pull.x;
        descent->bodies[i].pull.y += pull.y;
    }
}

static float step_along(float step, float momentum, float *velocity, float *gain) {
    *gain = step * *velocity > 0 ? *gain + 0.2F : MAX(*gain * 0.8F, LEAST_GAIN);
    *velocity = momentum * *velocity + *gain * step;
    return *velocity;
}

static void move(Descent *descent, float momentum) {
    double all = 1e-9;
    for (uint32_t i = 0; i < descent->count; i++) {
        all += descent->bodies[i].closeness;
    }
    float rate = (float)descent->count / EXAGGERATION; /* with the gradient's factor of 4 */
    for (uint32_t i = 0; i < descent->count; i++) {
        Body *body = &descent->bodies[i];
        descent->positions[i].x += step_along(rate * (body->push.x / (float)all - body->pull.x),
                                              momentum, &body->velocity.x, &body->gain.x);
        descent->positions[i].y += step_along(rate * (body->push.y / (float)all - body->pull.y),
                                              momentum, &body->velocity.y, &body->gain.y);
    }
}

void tsne_place(Affinities affinities, uint32_t count, uint64_t seed, const ComputeContext *compute,
                PlanePoint *positions) {
    Descent descent = {affinities, count, positions, memory_zeroed(count + 1, sizeof(Body)), {0}};
    Random random = {seed};
    for (uint32_t i = 0; i < count; i++) {
        positions[i].x = FIRST_SPREAD * (float)(random_unit(&random) - 0.5);
        positions[i].y = FIRST_SPREAD * (float)(random_unit(&random) - 0.5);
        descent.bodies[i].gain = (PlanePoint){1, 1};
    }
    for (uint32_t step = 0; step < STEPS && !compute_stopped(compute); step++) {
        progress_report(compute->progress, MESSAGE_STATUS, PHASE_LEARN, "map: step %u of %u",
                        step + 1, STEPS);
        quadtree_build(&descent.tree, positions, count);
        parallel_for((count + POINTS_PER_TASK - 1) / POINTS_PER_TASK, compute->jobs, repel,
                     &descent);
        attract(&descent, step < EARLY_STEPS ? EXAGGERATION : 1);
        move(&descent, step < EARLY_STEPS ? 0.5F : 0.8F);
    }
    array_free(&descent.tree);
    free(descent.bodies);
}

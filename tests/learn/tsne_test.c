#include "learn/tsne/tsne.h"

#include <math.h>

#include "base/random.h"
#include "learn/numbers.h"

enum { GROUPS = 6, COUNT = 300, DIMENSIONS = 20 };

/* Point i lies near the corner i % GROUPS. */
static Matrix planted(uint32_t count) {
    Random random = {5};
    Matrix points = matrix_zeroed(count, DIMENSIONS);
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t k = 0; k < DIMENSIONS; k++) {
            matrix_row(&points, i)[k] = (float)random_unit(&random) + (k == i % GROUPS ? 3.0F : 0);
        }
    }
    return points;
}

static void place(const Matrix *points, uint32_t jobs, PlanePoint *positions) {
    ComputeContext compute = compute_of(jobs);
    Affinities affinities = affinities_of(points, 15, &compute);
    tsne_place(affinities, points->rows, 1, &compute, positions);
    free(affinities.items);
}

TEST(each_points_affinities_have_the_perplexity_asked_for) {
    Matrix points = planted(COUNT);
    Affinities affinities = affinities_of(&points, 10, &(ComputeContext){kernels_best(), 2, NULL});
    assert_int_equal(affinities.width, 30);
    for (uint32_t i = 0; i < COUNT; i++) {
        const Affinity *own = affinities.items + (size_t)i * affinities.width;
        double sum = 0;
        double entropy = 0;
        for (uint32_t k = 0; k < affinities.width; k++) {
            assert_true(own[k].point != i && own[k].point % GROUPS == i % GROUPS);
            assert_true(k == 0 || own[k].weight <= own[k - 1].weight);
            sum += own[k].weight;
            entropy -= own[k].weight * log((double)own[k].weight);
        }
        assert_near(sum, 1, 1e-5);
        assert_near(exp(entropy), 10, 1e-3);
    }
    free(affinities.items);
    matrix_free(&points);
}

TEST(the_quadtree_sums_as_a_plain_loop_does) {
    Random random = {9};
    PlanePoint positions[COUNT];
    for (uint32_t i = 0; i < COUNT; i++) { /* some of them in one place */
        positions[i] = i % 10 == 1 ? positions[0]
                                   : (PlanePoint){20 * (float)random_unit(&random),
                                                  9 * (float)random_unit(&random)};
    }
    Quadtree tree = {0};
    quadtree_build(&tree, positions, COUNT);
    for (uint32_t i = 0; i < COUNT; i++) {
        float sum = 0;
        PlanePoint plain = {0};
        for (uint32_t k = 0; k < COUNT; k++) {
            PlanePoint away = {positions[i].x - positions[k].x, positions[i].y - positions[k].y};
            float q = 1 / (1 + away.x * away.x + away.y * away.y);
            sum += q;
            plain = (PlanePoint){plain.x + q * q * away.x, plain.y + q * q * away.y};
        }
        PlanePoint force;
        assert_true(fabsf(quadtree_repel(&tree, positions[i], 0, &force) - sum) < 1e-3F);
        assert_true(hypotf(force.x - plain.x, force.y - plain.y) < 1e-3F);
        assert_true(fabsf(quadtree_repel(&tree, positions[i], 0.6F, &force) - sum) < 0.05F * sum);
    }
    array_free(&tree);
}

TEST(planted_groups_stay_together_whatever_the_jobs) {
    Matrix points = planted(COUNT);
    PlanePoint positions[COUNT];
    PlanePoint again[COUNT];
    place(&points, 1, positions);
    place(&points, 3, again);
    assert_memory_equal(positions, again, sizeof positions);
    for (uint32_t i = 0; i < COUNT; i++) {
        float farthest_own = 0;
        float nearest_other = INFINITY;
        for (uint32_t k = 0; k < COUNT; k++) {
            float distance =
                hypotf(positions[i].x - positions[k].x, positions[i].y - positions[k].y);
            farthest_own = k % GROUPS == i % GROUPS ? MAX(farthest_own, distance) : farthest_own;
            nearest_other = k % GROUPS != i % GROUPS ? MIN(nearest_other, distance) : nearest_other;
        }
        assert_true(farthest_own < nearest_other);
    }
    matrix_free(&points);
}

TEST(very_few_points_and_equal_ones_get_finite_places) {
    for (uint32_t count = 1; count < 6; count++) {
        Matrix points = matrix_zeroed(count, DIMENSIONS);
        PlanePoint positions[6];
        place(&points, 1, positions);
        assert_true(isfinite(positions[count - 1].x) && isfinite(positions[0].y));
        matrix_free(&points);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_points_affinities_have_the_perplexity_asked_for),
        cmocka_unit_test(the_quadtree_sums_as_a_plain_loop_does),
        cmocka_unit_test(planted_groups_stay_together_whatever_the_jobs),
        cmocka_unit_test(very_few_points_and_equal_ones_get_finite_places),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

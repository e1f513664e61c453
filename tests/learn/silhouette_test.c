#include <math.h>

#include "learn/cluster/silhouette.h"
#include "learn/numbers.h"

static void measure_all(const Matrix *points, uint32_t *labels, uint32_t k, float *out) {
    Indices probes = {0};
    for (uint32_t point = 0; point < points->rows; point++) {
        array_push(&probes, point);
    }
    ComputeContext compute = compute_of(2);
    silhouettes(points, &(Clustering){{.rows = k}, labels}, &probes, &compute, out);
    array_free(&probes);
}

enum { LINE_POINTS = 5, LINE_CLUSTERS = 4 };

static void check_line(const float *positions, uint32_t *labels, const double *expected) {
    Matrix points = matrix_zeroed(LINE_POINTS, 1);
    for (uint32_t point = 0; point < LINE_POINTS; point++) {
        matrix_row(&points, point)[0] = positions[point];
    }
    float values[LINE_POINTS];
    measure_all(&points, labels, LINE_CLUSTERS, values);
    for (uint32_t point = 0; point < LINE_POINTS; point++) {
        assert_near(values[point], expected[point], 1e-6);
    }
    matrix_free(&points);
}

/* Clusters {0, 2, 7} and {8, 10}:    point   0     2     7     8     10
 *                                    a       4.5   3.5   6     2     2
 *                                    b       9     7     2     5     7    */
TEST(silhouettes_match_worked_values) {
    check_line((float[]){0, 2, 7, 8, 10}, (uint32_t[]){0, 0, 0, 3, 3},
               (double[]){4.5 / 9, 3.5 / 7, -4.0 / 6, 3.0 / 5, 5.0 / 7});
}

TEST(the_nearest_other_cluster_counts_and_a_lone_point_has_zero) {
    check_line((float[]){0, 1, 4, 20, 22}, (uint32_t[]){0, 0, 1, 2, 2},
               (double[]){3.0 / 4, 2.0 / 3, 0, 14.0 / 16, 16.0 / 18});
}

TEST(a_single_cluster_and_coinciding_points_have_zero) {
    const double zeros[LINE_POINTS] = {0};
    check_line((float[]){0, 1, 2, 3, 4}, (uint32_t[]){1, 1, 1, 1, 1}, zeros);
    check_line((float[]){3, 3, 3, 3, 3}, (uint32_t[]){0, 0, 1, 1, 1}, zeros);
}

TEST(silhouettes_of_many_points_match_the_definition) {
    enum { POINTS = 300, K = 3, SIZE = POINTS / K };
    Matrix points = random_matrix(&(Random){1}, POINTS, 20, 1);
    uint32_t labels[POINTS];
    for (uint32_t point = 0; point < POINTS; point++) {
        labels[point] = point % K;
    }
    float values[POINTS];
    measure_all(&points, labels, K, values);
    for (uint32_t point = 0; point < POINTS; point++) {
        double sums[K] = {0};
        for (uint32_t other = 0; other < POINTS; other++) {
            sums[other % K] += sqrtf(kernels_reference.squared_distance(
                matrix_row(&points, point), matrix_row(&points, other), points.width));
        }
        double inside = sums[point % K] / (SIZE - 1);
        double outside = fmin(sums[(point + 1) % K], sums[(point + 2) % K]) / SIZE;
        assert_near(values[point], (outside - inside) / fmax(inside, outside), 2e-5);
    }
    matrix_free(&points);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(silhouettes_match_worked_values),
        cmocka_unit_test(the_nearest_other_cluster_counts_and_a_lone_point_has_zero),
        cmocka_unit_test(a_single_cluster_and_coinciding_points_have_zero),
        cmocka_unit_test(silhouettes_of_many_points_match_the_definition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

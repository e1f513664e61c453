#include "learn/cluster/anneal.h"
#include "learn/numbers.h"

enum { BLOBS = 6, POINTS = 600 };

/* Point p lies near the tip of axis p % BLOBS. */
static Matrix blobs(double spread) {
    Matrix points = random_matrix(&(Random){1}, POINTS, 10, spread);
    for (uint32_t point = 0; point < POINTS; point++) {
        matrix_row(&points, point)[point % BLOBS] += 1;
    }
    return points;
}

static Clustering cluster(const Matrix *points, uint32_t k) {
    ComputeContext compute = compute_of(1);
    KMeans kmeans = kmeans_over(points, 2, &compute);
    Clustering clustering = kmeans_run(&kmeans, k);
    kmeans_free(&kmeans);
    return clustering;
}

static Annealed anneal(const Matrix *points, double start, LearnSettings settings, uint32_t jobs) {
    ComputeContext compute = compute_of(jobs);
    return anneal_clusters(points, start, &settings, &compute);
}

TEST(k_means_finds_planted_blobs_and_their_centres) {
    Matrix points = blobs(0.02);
    Clustering clustering = cluster(&points, BLOBS);
    for (uint32_t point = 0; point < POINTS; point++) {
        const float *centroid = matrix_row(&clustering.centroids, clustering.labels[point]);
        for (uint32_t i = 0; i < points.width; i++) {
            assert_near(centroid[i], i == point % BLOBS, 0.005);
        }
    }
    clustering_free(&clustering);
    matrix_free(&points);
}

TEST(every_point_ends_with_its_nearest_centroid) {
    Matrix points = blobs(1);
    Clustering clustering = cluster(&points, 19);
    const Matrix *centroids = &clustering.centroids;
    for (uint32_t point = 0; point < POINTS; point++) {
        const float *at = matrix_row(&points, point);
        float own = kernels_reference.squared_distance(
            at, matrix_row(centroids, clustering.labels[point]), points.width);
        for (uint32_t other = 0; other < centroids->rows; other++) {
            assert_true(own <= 1e-5F + kernels_reference.squared_distance(
                                           at, matrix_row(centroids, other), points.width));
        }
    }
    clustering_free(&clustering);
    matrix_free(&points);
}

TEST(coinciding_points_share_one_cluster) {
    Matrix points = matrix_zeroed(5, 3);
    Clustering clustering = cluster(&points, 3);
    for (uint32_t point = 1; point < points.rows; point++) {
        assert_int_equal(clustering.labels[point], clustering.labels[0]);
    }
    clustering_free(&clustering);
    matrix_free(&points);
}

TEST(annealing_leaves_a_bad_k_for_one_without_negative_silhouettes) {
    Matrix points = blobs(0.2);
    Annealed start = anneal(&points, 16, (LearnSettings){.seed = 1}, 1);
    Annealed best = anneal(&points, 16, (LearnSettings){.anneal_steps = 50, .seed = 1}, 1);
    assert_int_equal(start.clustering.centroids.rows, 16);
    assert_true(start.negatives > 0);
    assert_int_equal(best.negatives, 0);
    assert_in_range(best.clustering.centroids.rows, 2, 15);
    clustering_free(&start.clustering);
    clustering_free(&best.clustering);
    matrix_free(&points);
}

TEST(the_annealed_clustering_is_that_of_its_k_alone_with_any_jobs) {
    Matrix points = blobs(0.6);
    Annealed best = anneal(&points, 30, (LearnSettings){.anneal_steps = 8, .seed = 4}, 1);
    uint32_t k = best.clustering.centroids.rows;
    Annealed fixed = anneal(&points, 30, (LearnSettings){.clusters = k, .seed = 4}, 3);
    assert_matrices_near(&fixed.clustering.centroids, &best.clustering.centroids, 0);
    assert_memory_equal(fixed.clustering.labels, best.clustering.labels, POINTS * sizeof(uint32_t));
    assert_int_equal(fixed.negatives, best.negatives);
    clustering_free(&fixed.clustering);
    clustering_free(&best.clustering);
    matrix_free(&points);
}

TEST(k_is_never_more_than_the_points_allow) {
    for (uint32_t count = 1; count <= 6; count++) {
        Matrix points = random_matrix(&(Random){count}, count, 3, 1);
        Annealed chosen = anneal(&points, 9, (LearnSettings){.anneal_steps = 5}, 1);
        Annealed fixed = anneal(&points, 9, (LearnSettings){.clusters = 100}, 1);
        assert_in_range(chosen.clustering.centroids.rows, 1, MAX(count / 2, 1));
        assert_int_equal(fixed.clustering.centroids.rows, count);
        clustering_free(&fixed.clustering);
        clustering_free(&chosen.clustering);
        matrix_free(&points);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(k_means_finds_planted_blobs_and_their_centres),
        cmocka_unit_test(every_point_ends_with_its_nearest_centroid),
        cmocka_unit_test(coinciding_points_share_one_cluster),
        cmocka_unit_test(annealing_leaves_a_bad_k_for_one_without_negative_silhouettes),
        cmocka_unit_test(the_annealed_clustering_is_that_of_its_k_alone_with_any_jobs),
        cmocka_unit_test(k_is_never_more_than_the_points_allow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

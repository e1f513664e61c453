/* The expected values are those of SciPy 1.10 and NumPy, by the calls in the comments. */
#include "study/statistics.h"

#include <math.h>

#include "support/test.h"

static Sample sample_of(const double *values, size_t count) {
    Sample sample = {0};
    for (size_t i = 0; i < count; i++) {
        sample_add(&sample, values[i], 1);
    }
    return sample;
}

#define SAMPLE(...) sample_of((double[]){__VA_ARGS__}, COUNT_OF(((double[]){__VA_ARGS__})))

static void assert_near(double value, double expected) {
    if (!(fabs(value - expected) <= 1e-9 * fabs(expected))) {
        fail_msg("%.15g is not %.15g", value, expected);
    }
}

static void assert_comparison(Comparison result, double statistic, double p, double effect) {
    assert_near(result.statistic, statistic);
    assert_near(result.p, p);
    assert_near(result.effect, effect);
}

static Comparison signed_ranks(Sample differences) {
    Comparison result = signed_rank_test(&differences);
    array_free(&differences);
    return result;
}

static Comparison rank_sums(Sample a, Sample b) {
    Comparison result = rank_sum_test(&a, &b);
    array_free(&a);
    array_free(&b);
    return result;
}

TEST(wilcoxon_is_exact_for_few_pairs_with_or_without_ties) {
    /* wilcoxon(d, method="exact") */
    assert_comparison(signed_ranks(SAMPLE(3, -1, 7, 12, -5, 9, 14, 2, -8, 11)), 11, 0.10546875,
                      0.6);
    /* permutation_test over all signs of the nonzero differences, of the sum of positive ranks */
    assert_comparison(signed_ranks(SAMPLE(0, 2, 2, -2, 1, -1, 3, 0, 5, 5, -0.5, 4, 2)), 9,
                      0.0341796875, 48.0 / 66);
}

TEST(wilcoxon_corrects_the_normal_curve_for_ties) {
    Sample differences = {0};
    for (int i = 0; i < 80; i++) {
        sample_add(&differences, i * 7 % 13 - 5, 1);
    }
    /* wilcoxon(d, method="approx") */
    assert_comparison(signed_ranks(differences), 995, 0.033932711308950626, 0.2828828828828829);
}

TEST(mann_whitney_chooses_its_method_as_scipy_does) {
    /* mannwhitneyu(a, b) */
    assert_comparison(
        rank_sums(SAMPLE(19, 22, 16, 29, 24), SAMPLE(20, 11, 17, 12, 5, 3, 25.5, 1, 2, 13)), 43,
        0.02797202797202797, 0.86);
    assert_comparison(rank_sums(SAMPLE(1, 1, 2, 3, 3, 3, 8), SAMPLE(2, 3, 4, 4, 9, 9, 12, 30)), 9,
                      0.030140929500466415, 9.0 / 56);
    assert_comparison(rank_sums(SAMPLE(0, 2, 4, 6, 8, 10, 12, 14, 16),
                                SAMPLE(7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29)),
                      15, 0.006217669063580896, 15.0 / 108);
    Sample a = {(Observation[]){{1, 90000}, {2, 30000}, {5, 500}}, 3, 0};
    Sample b = {(Observation[]){{1, 80000}, {2, 27500}, {7, 400}}, 3, 0};
    assert_comparison(rank_sum_test(&a, &b), 6466250000, 0.003506955283264392,
                      6466250000 / (120500.0 * 107900));
}

TEST(equal_data_show_no_difference_and_no_data_show_nothing) {
    assert_comparison(signed_ranks(SAMPLE(0, 0, 0)), 0, 1, 0);
    assert_comparison(rank_sums(SAMPLE(4, 4), SAMPLE(4, 4, 4)), 3, 1, 0.5);
    assert_true(isnan(signed_ranks((Sample){0}).p));
    assert_true(isnan(rank_sums(SAMPLE(1), (Sample){0}).p));
    assert_true(isnan(bonferroni(fisher_test(1, 2, 0, 0).p, 2)));
}

TEST(fisher_sums_the_tables_that_are_no_likelier) {
    /* fisher_exact([[a, b], [c, d]]) */
    assert_comparison(fisher_test(8, 2, 1, 5), 20, 0.034965034965034975, 0.8 - 1.0 / 6);
    assert_comparison(fisher_test(5, 10, 5, 10), 1, 1, 0);
    assert_comparison(fisher_test(0, 7, 4, 3), 0, 0.06993006993006992, -4.0 / 7);
    assert_near(bonferroni(0.01, 6), 0.06);
    assert_near(bonferroni(0.3, 6), 1);
}

TEST(a_box_has_numpys_quartiles_and_leaves_out_outliers) {
    Sample sample = SAMPLE(40, 1, 4, 1, 100, 2, 4, 5, 1, 9);
    Box box = sample_box(&sample);
    assert_memory_equal(&box, (&(Box){1, 1.25, 4, 8, 9}), sizeof box);
    assert_near(sample_mean(&sample), 16.7);
    array_free(&sample);
}

TEST(kappa_is_agreement_beyond_chance) {
    /* Of the pairs of judges, 2/3 agree; by chance 1/2 would. */
    assert_near(fleiss_kappa((uint32_t[]){3, 0, 0, 3, 2, 1, 1, 2}, 4, 2), 1.0 / 3);
    assert_near(fleiss_kappa((uint32_t[]){1, 1, 1, 1}, 2, 2), -1);
    assert_true(isnan(fleiss_kappa((uint32_t[]){3, 0, 3, 0}, 2, 2)));
    assert_true(isnan(fleiss_kappa((uint32_t[]){1, 0, 0, 1}, 2, 2)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wilcoxon_is_exact_for_few_pairs_with_or_without_ties),
        cmocka_unit_test(wilcoxon_corrects_the_normal_curve_for_ties),
        cmocka_unit_test(mann_whitney_chooses_its_method_as_scipy_does),
        cmocka_unit_test(equal_data_show_no_difference_and_no_data_show_nothing),
        cmocka_unit_test(fisher_sums_the_tables_that_are_no_likelier),
        cmocka_unit_test(a_box_has_numpys_quartiles_and_leaves_out_outliers),
        cmocka_unit_test(kappa_is_agreement_beyond_chance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

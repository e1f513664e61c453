/* Two-sided tests, and agreement. What the data cannot tell is NaN. */
#ifndef DEEPREPAIR_STUDY_STATISTICS_H
#define DEEPREPAIR_STUDY_STATISTICS_H

#include "study/sample.h"

typedef struct {
    double statistic;
    double p;
    double effect;
} Comparison;

/* Wilcoxon's test of paired differences. Zeros are dropped and ties share their ranks. p is exact,
 * given those ranks, for up to 50 differences, and else from the normal curve. The statistic is the
 * smaller sum of ranks, and the effect the rank-biserial correlation, from -1 to 1. */
Comparison signed_rank_test(const Sample *differences);

/* Mann and Whitney's test. p is exact if nothing ties and a sample has at most 8 observations, and
 * else from the normal curve, corrected for ties and continuity. The statistic is U of `a`, and the
 * effect Vargha and Delaney's A: the chance that a draw from `a` is the larger, a tie counting
 * half. */
Comparison rank_sum_test(const Sample *a, const Sample *b);

/* Fisher's exact test of the table (a b / c d). The statistic is the odds ratio, and the effect the
 * difference between the rows' shares of their first cells. */
Comparison fisher_test(uint32_t a, uint32_t b, uint32_t c, uint32_t d);

double bonferroni(double p, uint32_t tests);

/* `votes` has a row for each subject, with how many judges chose each category. All rows have the
 * same sum. */
double fleiss_kappa(const uint32_t *votes, uint32_t subjects, uint32_t categories);

#endif

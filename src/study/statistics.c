#include "study/statistics.h"

#include <math.h>
#include <stdbool.h>

enum { MOST_EXACT_DIFFERENCES = 50, MOST_EXACT_SAMPLE = 8 };

static const Comparison UNKNOWN = {NAN, NAN, NAN};

/* Two samples, ranked together. */
typedef struct {
    double sum;   /* of the first one's ranks */
    double ties;  /* the sum of t^3 - t over groups of t equal values */
    Sample ranks; /* of all */
} Ranking;

static Ranking rank_together(const Sample *a, const Sample *b) {
    Sample all = {0};
    sample_extend(&all, a);
    sample_extend(&all, b);
    Ranking ranking = {0};
    double below = 0;
    uint32_t next = 0;
    array_each(each, &all) {
        double times = (double)each->times;
        double rank = below + (times + 1) / 2;
        if (next < a->count && a->items[next].value == each->value) {
            ranking.sum += rank * (double)a->items[next++].times;
        }
        ranking.ties += times * times * times - times;
        sample_add(&ranking.ranks, rank, each->times);
        below += times;
    }
    array_free(&all);
    return ranking;
}

static double both_normal_tails(double distance, double variance) {
    return distance > 0 ? erfc(distance / sqrt(2 * variance)) : 1;
}

/* The chance that the ranks which a coin picks sum to at most `most`. Twice a rank is whole. */
static double signed_rank_tail(const Sample *ranks, double most) {
    uint32_t top = (uint32_t)(2 * most);
    double *chances = memory_zeroed(top + 1, sizeof(double));
    chances[0] = 1;
    array_each(rank, ranks) {
        uint32_t step = (uint32_t)(2 * rank->value);
        for (uint64_t i = 0; i < rank->times; i++) {
            for (uint32_t sum = top + 1; sum-- > 0;) {
                chances[sum] = (chances[sum] + (sum >= step ? chances[sum - step] : 0)) / 2;
            }
        }
    }
    double tail = 0;
    for (uint32_t sum = 0; sum <= top; sum++) {
        tail += chances[sum];
    }
    free(chances);
    return tail;
}

Comparison signed_rank_test(const Sample *differences) {
    Sample gains = {0};
    Sample losses = {0};
    array_each(each, differences) {
        if (each->value != 0) {
            sample_add(each->value > 0 ? &gains : &losses, fabs(each->value), each->times);
        }
    }
    Ranking ranking = rank_together(&gains, &losses);
    double n = (double)sample_size(&ranking.ranks);
    double total = n * (n + 1) / 2;
    double smaller = MIN(ranking.sum, total - ranking.sum);
    double p =
        n <= MOST_EXACT_DIFFERENCES
            ? 2 * signed_rank_tail(&ranking.ranks, smaller)
            : both_normal_tails(total / 2 - smaller, total * (2 * n + 1) / 12 - ranking.ties / 48);
    array_free(&ranking.ranks);
    array_free(&losses);
    array_free(&gains);
    return differences->count == 0
               ? UNKNOWN
               : (Comparison){smaller, MIN(p, 1), n > 0 ? 2 * ranking.sum / total - 1 : 0};
}

/* The chance that U is at most `most`. The ways to get each U are the coefficients of the product
 * of (1 - q^(n+i)) / (1 - q^i) for i from 1 to m. */
static double rank_sum_tail(size_t m, size_t n, size_t most) {
    double *ways = memory_zeroed(most + 1, sizeof(double));
    ways[0] = 1;
    double all = 1;
    for (size_t i = 1; i <= m; i++) {
        for (size_t u = most; u >= n + i; u--) {
            ways[u] -= ways[u - n - i];
        }
        for (size_t u = i; u <= most; u++) {
            ways[u] += ways[u - i];
        }
        all *= (double)(n + i) / (double)i;
    }
    double tail = 0;
    for (size_t u = 0; u <= most; u++) {
        tail += ways[u] / all;
    }
    free(ways);
    return tail;
}

Comparison rank_sum_test(const Sample *a, const Sample *b) {
    if (a->count == 0 || b->count == 0) {
        return UNKNOWN;
    }
    double m = (double)sample_size(a);
    double n = (double)sample_size(b);
    Ranking ranking = rank_together(a, b);
    array_free(&ranking.ranks);
    double u = ranking.sum - m * (m + 1) / 2;
    double smaller = MIN(u, m * n - u);
    double variance = m * n / 12 * (m + n + 1 - ranking.ties / ((m + n) * (m + n - 1)));
    bool is_exact = ranking.ties == 0 && MIN(m, n) <= MOST_EXACT_SAMPLE;
    double p = is_exact ? 2 * rank_sum_tail((size_t)MIN(m, n), (size_t)MAX(m, n), (size_t)smaller)
                        : both_normal_tails(m * n / 2 - smaller - 0.5, variance);
    return (Comparison){u, MIN(p, 1), u / (m * n)};
}

static double log_choose(double n, double k) {
    return lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1);
}

Comparison fisher_test(uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    static const double ROUNDING = 1e-9;
    uint32_t top = a + b;
    uint32_t bottom = c + d;
    uint32_t left = a + c;
    if (top == 0 || bottom == 0) {
        return UNKNOWN;
    }
    double seen = log_choose(top, a) + log_choose(bottom, c);
    double p = 0;
    for (uint32_t k = left - MIN(left, bottom); k <= MIN(left, top); k++) {
        double ways = log_choose(top, k) + log_choose(bottom, left - k);
        p += ways <= seen + ROUNDING ? exp(ways - log_choose(top + bottom, left)) : 0;
    }
    double odds = b > 0 && c > 0 ? (double)a * d / ((double)b * c) : NAN;
    return (Comparison){odds, MIN(p, 1), (double)a / top - (double)c / bottom};
}

double bonferroni(double p, uint32_t tests) {
    return isnan(p) ? p : MIN(p * tests, 1);
}

double fleiss_kappa(const uint32_t *votes, uint32_t subjects, uint32_t categories) {
    double all = 0;
    double agreeing = 0; /* ordered pairs of judges */
    double squares = 0;
    for (uint32_t category = 0; category < categories; category++) {
        double sum = 0;
        for (uint32_t subject = 0; subject < subjects; subject++) {
            double count = votes[(size_t)subject * categories + category];
            agreeing += count * (count - 1);
            sum += count;
        }
        all += sum;
        squares += sum * sum;
    }
    if (all <= subjects || squares == all * all) {
        return NAN;
    }
    double observed = agreeing / (all * (all / subjects - 1));
    double by_chance = squares / (all * all);
    return (observed - by_chance) / (1 - by_chance);
}

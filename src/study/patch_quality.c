#include "study/patch_quality.h"

#include <math.h>
#include <string.h>

#include "study/statistics.h"

/* Fills MOST_ANSWERS votes, and returns their sum. */
static uint32_t count_votes(const Ratings *ratings, uint32_t sampled_patch, Aspect aspect,
                            uint32_t *votes) {
    memset(votes, 0, MOST_ANSWERS * sizeof *votes);
    uint32_t sum = 0;
    array_each(judge, &ratings->judges) {
        uint32_t answer = (*judge)[sampled_patch].answers[aspect];
        if (answer != NONE) {
            votes[answer]++;
            sum++;
        }
    }
    return sum;
}

Table measure_agreement(const Ratings *ratings) {
    Table table = table_new("aspect,judges,patches,unanimous,kappa");
    uint32_t judges = ratings->judges.count;
    uint32_t *votes =
        memory_zeroed(ratings->sampled_patches.count + 1, MOST_ANSWERS * sizeof *votes);
    for (Aspect aspect = 0; aspect < ASPECTS; aspect++) {
        uint32_t rated = 0;
        uint32_t unanimous = 0;
        for (uint32_t i = 0; i < ratings->sampled_patches.count; i++) {
            uint32_t *row = votes + (size_t)rated * MOST_ANSWERS;
            rated += count_votes(ratings, i, aspect, row) == judges;
            unanimous += indices_find(&(Indices){row, MOST_ANSWERS, 0}, judges) != NONE;
        }
        table_text(&table, SCALES[aspect].name);
        table_count(&table, judges);
        table_count(&table, rated);
        table_number(&table, judges > 1 ? (double)unanimous : NAN);
        table_number(&table, fleiss_kappa(votes, rated, MOST_ANSWERS));
    }
    free(votes);
    return table;
}

typedef struct {
    uint32_t rated;
    uint32_t correct;
    Sample readability;
} OriginRatings;

static OriginRatings totals_of(const Ratings *ratings, Origin origin) {
    OriginRatings totals = {0};
    for (uint32_t i = 0; i < ratings->sampled_patches.count; i++) {
        if (ratings->sampled_patches.items[i].origin != origin) {
            continue;
        }
        uint32_t votes[MOST_ANSWERS];
        uint32_t judges = count_votes(ratings, i, ASPECT_CORRECTNESS, votes);
        totals.rated += judges > 0;
        totals.correct += 2 * votes[0] > judges;
        judges = count_votes(ratings, i, ASPECT_READABILITY, votes);
        if (judges > 0) {
            sample_add(&totals.readability, 1 + (votes[1] + 2.0 * votes[2]) / judges, 1);
        }
    }
    return totals;
}

Table compare_quality(const Ratings *ratings) {
    Table table = table_new("origin,patches,correct,correctness_p,readability,readability_p,"
                            "readability_effect");
    OriginRatings by_origin[ORIGINS];
    uint32_t tests = 0;
    for (Origin origin = 0; origin < ORIGINS; origin++) {
        by_origin[origin] = totals_of(ratings, origin);
        tests += origin != ORIGIN_JGENPROG && by_origin[origin].rated > 0;
    }
    for (Origin origin = 0; origin < ORIGINS; origin++) {
        const OriginRatings *own = &by_origin[origin];
        const OriginRatings *base = origin == ORIGIN_JGENPROG ? &(OriginRatings){0} : by_origin;
        if (own->rated > 0 || own->readability.count > 0) {
            Comparison correctness = fisher_test(own->correct, own->rated - own->correct,
                                                 base->correct, base->rated - base->correct);
            Comparison readability = rank_sum_test(&own->readability, &base->readability);
            table_text(&table, ORIGIN_NAMES[origin]);
            table_count(&table, own->rated);
            table_count(&table, own->correct);
            table_number(&table, bonferroni(correctness.p, MAX(tests, 1)));
            table_number(&table, sample_mean(&own->readability));
            table_number(&table, bonferroni(readability.p, MAX(tests, 1)));
            table_number(&table, readability.effect);
        }
    }
    for (Origin origin = 0; origin < ORIGINS; origin++) {
        array_free(&by_origin[origin].readability);
    }
    return table;
}

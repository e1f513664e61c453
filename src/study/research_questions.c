#include "study/research_questions.h"

#include <math.h>
#include <string.h>

#include "study/aggregate.h"
#include "study/statistics.h"

static const double SIGNIFICANCE = 0.05;

static const uint32_t BASELINE = 1U << STRATEGY_JGENPROG;

static const struct {
    const char *name;
    uint32_t strategies;
} QUESTIONS[] = {
    {"RQ1", 1U << STRATEGY_ED | 1U << STRATEGY_TD},
    {"RQ2", 1U << STRATEGY_RE},
    {"RQ3", 1U << STRATEGY_EE | 1U << STRATEGY_TE},
    {"auto", 1U << STRATEGY_AUTO},
};

static void describe(Table *table, const Sample *attempts) {
    table_count(table, sample_size(attempts));
    table_number(table, sample_mean(attempts));
    for (int quarter = 0; quarter <= 4; quarter++) {
        table_number(table, sample_quantile(attempts, quarter / 4.0));
    }
}

Table describe_attempts(const Records *records) {
    Table table = table_new("measure,scope,strategy,count,mean,least,first_quartile,median,"
                            "third_quartile,most");
    for (Milestone milestone = 0; milestone < MILESTONES; milestone++) {
        for (uint32_t i = 0; i < SCOPES * STRATEGIES; i++) {
            Selection cell = {1U << i % STRATEGIES, 1U << i / STRATEGIES};
            if (has_trials(records, cell)) {
                Sample attempts = pool_attempts(records, cell, milestone);
                table_text(&table, MILESTONE_NAMES[milestone]);
                table_text(&table, SCOPE_NAMES[i / STRATEGIES]);
                table_text(&table, STRATEGY_NAMES[i % STRATEGIES]);
                describe(&table, &attempts);
                array_free(&attempts);
            }
        }
    }
    return table;
}

/* Narrows a selection to the scopes at which both it and the baseline ran. */
static Selection shared_with_baseline(const ProjectResults *project, Selection selection) {
    for (Scope scope = 0; scope < SCOPES; scope++) {
        if (count_trials(project, (Selection){BASELINE, 1U << scope}) == 0 ||
            count_trials(project, (Selection){selection.strategies, 1U << scope}) == 0) {
            selection.scopes &= ~(1U << scope);
        }
    }
    return selection;
}

static void add_novelty(Table *table, const Records *records, size_t question, Selection selection,
                        const char *strategy, const char *scope) {
    uint64_t patches = 0;
    uint64_t novel = 0;
    bool is_compared = false;
    array_each(project, &records->projects) {
        Selection shared = shared_with_baseline(project, selection);
        Map known = {0};
        gather_patches(project, (Selection){BASELINE, shared.scopes}, &known);
        novel += gather_patches(project, shared, &known);
        patches += count_patches(project, shared);
        is_compared |= count_trials(project, shared) > 0;
        map_free(&known);
    }
    if (is_compared) {
        table_text(table, QUESTIONS[question].name);
        table_text(table, strategy);
        table_text(table, scope);
        table_count(table, patches);
        table_count(table, novel);
        table_number(table, patches > 0 ? (double)novel / (double)patches : NAN);
    }
}

Table measure_novelty(const Records *records) {
    Table table = table_new("question,strategy,scope,patches,not_by_jgenprog,share");
    for (size_t question = 0; question < COUNT_OF(QUESTIONS); question++) {
        uint32_t strategies = QUESTIONS[question].strategies;
        for (uint32_t i = 0; i < STRATEGIES * SCOPES; i++) {
            add_novelty(&table, records, question,
                        (Selection){strategies & 1U << i / SCOPES, 1U << i % SCOPES},
                        STRATEGY_NAMES[i / SCOPES], SCOPE_NAMES[i % SCOPES]);
        }
        add_novelty(&table, records, question, (Selection){strategies, ALL_BITS}, "all", "all");
    }
    return table;
}

typedef struct {
    Strategy strategy;
    Scope scope;
    Sample own;
    Sample baseline;
    Comparison result;
} Contrast;

/* The paper's unit is the project, so it gives one pair: the means over the seeds of both. */
static void pair_counts(const ProjectResults *project, Contrast *contrast, Sample *differences) {
    double own = 0;
    double baseline = 0;
    double seeds = 0;
    array_each(trial, &project->trials) {
        array_each(other, &project->trials) {
            if (selection_takes((Selection){1U << contrast->strategy, 1U << contrast->scope},
                                trial) &&
                selection_takes((Selection){BASELINE, 1U << contrast->scope}, other) &&
                trial->treatment.seed == other->treatment.seed) {
                own += trial->patches.count;
                baseline += other->patches.count;
                seeds++;
            }
        }
    }
    if (seeds > 0) {
        sample_add(&contrast->own, own / seeds, 1);
        sample_add(&contrast->baseline, baseline / seeds, 1);
        sample_add(differences, (own - baseline) / seeds, 1);
    }
}

/* The measure is a Milestone, or MILESTONES for the count of patches. */
static void compare(const Records *records, uint32_t measure, Contrast *contrast) {
    Sample differences = {0};
    array_each(project, &records->projects) {
        Selection shared = shared_with_baseline(
            project, (Selection){1U << contrast->strategy, 1U << contrast->scope});
        if (measure == MILESTONES) {
            pair_counts(project, contrast, &differences);
        } else {
            gather_attempts(project, shared, measure, &contrast->own);
            gather_attempts(project, (Selection){BASELINE, shared.scopes}, measure,
                            &contrast->baseline);
        }
    }
    contrast->result = measure == MILESTONES ? signed_rank_test(&differences)
                                             : rank_sum_test(&contrast->own, &contrast->baseline);
    array_free(&differences);
}

static void add_contrast(Table *table, uint32_t measure, const Contrast *contrast, uint32_t tests) {
    bool is_paired = measure == MILESTONES;
    double p = bonferroni(contrast->result.p, tests);
    bool is_more = contrast->result.effect > (is_paired ? 0 : 0.5);
    table_text(table, is_paired ? "patches" : MILESTONE_NAMES[measure]);
    table_text(table, STRATEGY_NAMES[contrast->strategy]);
    table_text(table, SCOPE_NAMES[contrast->scope]);
    table_text(table, is_paired ? "Wilcoxon" : "Mann-Whitney");
    table_count(table, sample_size(&contrast->own));
    table_count(table, sample_size(&contrast->baseline));
    table_number(table, contrast->result.statistic);
    table_number(table, contrast->result.p);
    table_number(table, p);
    table_number(table, contrast->result.effect);
    table_text(table, p >= SIGNIFICANCE ? "not significant" : is_more ? "more" : "fewer");
}

static void test_family(Table *table, const Records *records, size_t question, uint32_t measure) {
    Contrast contrasts[STRATEGIES * SCOPES] = {0};
    uint32_t tests = 0;
    for (uint32_t i = 0; i < COUNT_OF(contrasts); i++) {
        contrasts[i] = (Contrast){i / SCOPES, i % SCOPES, .result.p = NAN};
        if (QUESTIONS[question].strategies >> contrasts[i].strategy & 1) {
            compare(records, measure, &contrasts[i]);
        }
        tests += !isnan(contrasts[i].result.p);
    }
    for (uint32_t i = 0; i < COUNT_OF(contrasts); i++) {
        if (!isnan(contrasts[i].result.p)) {
            table_text(table, QUESTIONS[question].name);
            add_contrast(table, measure, &contrasts[i], tests);
        }
        array_free(&contrasts[i].own);
        array_free(&contrasts[i].baseline);
    }
}

Table test_hypotheses(const Records *records) {
    static const uint32_t measures[] = {MILESTONES, MILESTONE_PATCH, MILESTONE_FITTING};
    Table table = table_new("question,measure,strategy,scope,test,n,n_jgenprog,statistic,p,"
                            "corrected_p,effect,finding");
    for (size_t question = 0; question < COUNT_OF(QUESTIONS); question++) {
        for (size_t i = 0; i < COUNT_OF(measures); i++) {
            test_family(&table, records, question, measures[i]);
        }
    }
    return table;
}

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

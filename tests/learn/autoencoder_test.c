#include <math.h>

#include "learn/autoencoder/autoencoder.h"
#include "learn/autoencoder/objective.h"
#include "learn/naive.h"
#include "learn/numbers.h"
#include "learn/sample.h"

/* The last term is not tuned. */
enum { DIMENSIONS = 4, TERMS = 4, TUNED_TERMS = 3 };

typedef struct {
    Network network;
    Matrix anchors;
    RandomStreams input;
    double cost;
    double *gradient;
} Problem;

/* Evaluates the objective at a random point, away from the anchors. */
static Problem evaluated_problem(uint32_t streams, uint32_t longest, uint32_t jobs) {
    Random random = {5};
    Problem problem = {.network = random_network(&random, DIMENSIONS, TERMS),
                       .anchors = matrix_zeroed(TERMS, DIMENSIONS)};
    problem.input = random_streams(&random, streams, longest, TERMS);
    ComputeContext compute = compute_of(jobs);
    Objective *objective = objective_new(&problem.network, TUNED_TERMS, problem.input.tokens.items,
                                         &problem.input.streams, &compute);
    Matrix *embeddings = &problem.network.parts[PART_EMBEDDINGS];
    for (uint32_t term = 0; term < TERMS; term++) {
        matrix_set_row(&problem.anchors, term, matrix_row(embeddings, term));
        matrix_row(embeddings, term)[term] += term < TUNED_TERMS ? 0.25F : 0;
    }
    PassTotals totals;
    problem.gradient = memory_zeroed(objective_size(objective), sizeof(double));
    problem.cost = objective_evaluate(objective, problem.gradient, &totals);
    assert_true(totals.merged_pairs < totals.merges); /* shared subtrees are part of the test */
    objective_free(objective);
    return problem;
}

static void problem_free(Problem *problem) {
    free(problem->gradient);
    random_streams_free(&problem->input);
    matrix_free(&problem->anchors);
    network_free(&problem->network);
}

static double naive_cost(const Problem *problem) {
    double cost = 0;
    double merges = 0;
    array_each(stream, &problem->input.streams) {
        cost += naive_parse(&problem->network, problem->input.tokens.items, *stream).error;
        merges += MAX(stream->count, 1) - 1;
    }
    array_each(term, &problem->input.tokens) {
        const float *embedding = matrix_row(&problem->network.parts[PART_EMBEDDINGS], *term);
        for (uint32_t i = 0; i < DIMENSIONS; i++) {
            cost += pow((double)embedding[i] - matrix_row(&problem->anchors, *term)[i], 2);
        }
    }
    return cost / merges;
}

static double finite_difference(const Problem *problem, float *parameter) {
    float original = *parameter;
    float above = original + 1e-6F;
    float below = original - 1e-6F;
    *parameter = above;
    double rise = naive_cost(problem);
    *parameter = below;
    rise -= naive_cost(problem);
    *parameter = original;
    return rise / ((double)above - below);
}

/* Checks every `stride`-th parameter that is not padding. Padding must have no gradient. */
static void check_gradient(const Problem *problem, uint32_t stride) {
    assert_near(problem->cost, naive_cost(problem), 1e-5);
    const double *slope = problem->gradient;
    uint32_t seen = 0;
    for (uint32_t part = 0; part < NETWORK_PARTS; part++) {
        Matrix variables = problem->network.parts[part];
        variables.rows = part == PART_EMBEDDINGS ? TUNED_TERMS : variables.rows;
        for (size_t i = 0; i < matrix_size(&variables); i++, slope++) {
            if (variables.values[i] == 0) {
                assert_near(*slope, 0, 0);
            } else if (seen++ % stride == 0) {
                assert_near(*slope, finite_difference(problem, &variables.values[i]), 1e-5);
            }
        }
    }
    assert_int_equal(seen, DIMENSIONS * (4 * DIMENSIONS + 3 + TUNED_TERMS));
}

TEST(the_gradient_matches_finite_differences_in_every_parameter) {
    Problem problem = evaluated_problem(11, 10, 1);
    check_gradient(&problem, 1);
    problem_free(&problem);
}

TEST(the_gradient_is_right_across_batches_and_jobs) {
    Problem problem = evaluated_problem(1500, 6, 3);
    check_gradient(&problem, 29);
    problem_free(&problem);
}

/* On the shop, from random embeddings. */
static Training train(uint32_t epochs, uint32_t sample, Network *network) {
    Model model = sample_shop();
    Corpora corpora = corpora_build(&model);
    LearnSettings settings = sample_settings();
    settings.epochs = epochs;
    settings.sample = sample;
    Matrix embeddings =
        random_matrix(&(Random){6}, corpora.vocabulary.count, settings.dimensions, 1);
    *network = autoencoder_start(&embeddings, &settings);
    ComputeContext compute = compute_of(1);
    Training training = autoencoder_train(network, &corpora, &settings, &compute);
    corpora_free(&corpora);
    model_free(&model);
    return training;
}

TEST(training_lowers_the_error_and_tunes_the_embeddings_without_collapsing_them) {
    Network before;
    Network after;
    train(1, 0, &before);
    Training training = train(30, 0, &after);
    assert_true(training.last_error < training.first_error / 2);
    const Matrix *start = &before.parts[PART_EMBEDDINGS];
    const Matrix *tuned = &after.parts[PART_EMBEDDINGS];
    assert_memory_not_equal(tuned->values, start->values, start->width * sizeof(float));
    for (uint32_t term = 1; term < start->rows; term++) {
        float apart = kernels_reference.squared_distance(tuned->values, matrix_row(tuned, term),
                                                         tuned->width);
        assert_true(apart > 0.1F);
    }
    network_free(&before);
    network_free(&after);
}

TEST(training_keeps_to_its_epochs_and_its_sample) {
    for (uint32_t epochs = 1; epochs <= 6; epochs++) {
        Network network;
        Training training = train(epochs, 100, &network);
        assert_int_equal(training.epochs, epochs);
        assert_in_range(training.merges / epochs, 98, 99); /* a piece has one fewer than tokens */
        assert_true(training.last_error <= training.first_error);
        network_free(&network);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_gradient_matches_finite_differences_in_every_parameter),
        cmocka_unit_test(the_gradient_is_right_across_batches_and_jobs),
        cmocka_unit_test(
            training_lowers_the_error_and_tunes_the_embeddings_without_collapsing_them),
        cmocka_unit_test(training_keeps_to_its_epochs_and_its_sample),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

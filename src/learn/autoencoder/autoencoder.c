/* The cost jumps wherever the greedy order changes, so a line search can fail far from a minimum.
 * L-BFGS then starts again from the best point so far, for as long as that helps. */
#include "learn/autoencoder/autoencoder.h"

#include <float.h>
#include <lbfgs.h>
#include <math.h>
#include <string.h>

#include "base/random.h"
#include "learn/autoencoder/objective.h"

enum {
    SAMPLE_PIECE_TOKENS = 128,
    HISTORY = 5, /* the corrections that L-BFGS remembers */
    MAX_LINE_SEARCH = 6,
    /* L-BFGS keeps 2 HISTORY + 6 doubles per variable, so only the most frequent terms are tuned.
     * The others have too small a share of the cost to move far. */
    MAX_TUNED_TERMS = 8192,
};

typedef struct {
    Objective *objective;
    const ComputeContext *compute;
    uint32_t max_epochs;
    Training training;
    double *best;
    double best_cost;
} Minimization;

/* E starts as a random matrix that keeps lengths on average, and D as its transpose. */
Network autoencoder_start(Matrix *embeddings, const LearnSettings *settings) {
    Network network = network_zeroed(settings->dimensions, 0);
    matrix_free(&network.parts[PART_EMBEDDINGS]);
    network.parts[PART_EMBEDDINGS] = *embeddings;
    *embeddings = (Matrix){0};
    for (uint32_t term = 0; term < network.parts[PART_EMBEDDINGS].rows; term++) {
        matrix_normalize_row(&network.parts[PART_EMBEDDINGS], term);
    }
    Random random = {random_mix(~settings->seed)};
    double bound = sqrt(3.0 / (2 * settings->dimensions));
    for (uint32_t i = 0; i < 2 * settings->dimensions; i++) {
        uint32_t input = i / 2 + i % 2 * network_width(&network);
        for (uint32_t output = 0; output < settings->dimensions; output++) {
            float weight = (float)(bound * (2 * random_unit(&random) - 1));
            matrix_row(&network.parts[PART_ENCODER], input)[output] = weight;
            matrix_row(&network.parts[PART_DECODER], output)[input] = weight;
        }
    }
    return network;
}

/* The files, or else random short pieces of them that add up to the sample. */
static Ranges training_streams(const Corpora *corpora, const LearnSettings *settings) {
    bool whole = settings->sample == 0 || settings->sample >= corpora->tokens.count;
    Ranges pieces = {0};
    array_each(file, &corpora->files) {
        ranges_cut(&pieces, file->tokens, whole ? UINT32_MAX : SAMPLE_PIECE_TOKENS);
    }
    if (whole) {
        return pieces;
    }
    Ranges sample = {0};
    for (uint32_t i = 0, left = settings->sample; i < pieces.count && left > 0; i++) {
        Range piece = pieces.items[random_permuted(settings->seed, i, pieces.count)];
        piece.count = MIN(piece.count, left);
        array_push(&sample, piece);
        left -= piece.count;
    }
    array_free(&pieces);
    return sample;
}

static bool is_over(const Minimization *search) {
    return search->training.epochs >= search->max_epochs || compute_stopped(search->compute);
}

static void count_epoch(Training *training, const PassTotals *totals, bool is_best) {
    double error = totals->error / (double)MAX(totals->merges, 1);
    training->first_error = training->epochs == 0 ? error : training->first_error;
    training->last_error = is_best ? error : training->last_error;
    training->epochs++;
    training->merges += totals->merges;
    training->computed_pairs += totals->computed_pairs;
    training->merged_pairs += totals->merged_pairs;
}

static double evaluate(void *context, const double *variables, double *gradient, int size,
                       __attribute__((unused)) double step) {
    Minimization *search = context;
    if (is_over(search)) {
        /* libLBFGS cannot be cancelled within a line search, but it ends at a flat minimum. */
        memset(gradient, 0, (size_t)size * sizeof(double));
        return -DBL_MAX;
    }
    progress_report(search->compute->progress, MESSAGE_STATUS, PHASE_LEARN,
                    "training the autoencoder, epoch %u of %u", search->training.epochs + 1,
                    search->max_epochs);
    PassTotals totals;
    objective_set(search->objective, variables);
    double cost = objective_evaluate(search->objective, gradient, &totals);
    count_epoch(&search->training, &totals, cost < search->best_cost);
    if (cost < search->best_cost) {
        search->best_cost = cost;
        memcpy(search->best, variables, (size_t)size * sizeof(double));
    }
    return isfinite(cost) ? cost : DBL_MAX;
}

static void minimize(Minimization *search, size_t size) {
    lbfgs_parameter_t parameters;
    lbfgs_parameter_init(&parameters);
    parameters.m = HISTORY;
    parameters.linesearch = LBFGS_LINESEARCH_BACKTRACKING_WOLFE;
    parameters.max_linesearch = MAX_LINE_SEARCH;
    double *variables = lbfgs_malloc((int)size);
    bool improved = true;
    while (improved && !is_over(search)) {
        double before = search->best_cost;
        if (!variables) {
            abort(); /* as in base/memory.h */
        }
        memcpy(variables, search->best, size * sizeof(double));
        int status = lbfgs((int)size, variables, NULL, evaluate, NULL, search, &parameters);
        if (status == LBFGSERR_OUTOFMEMORY) {
            abort();
        }
        improved = status < 0 && search->best_cost < before;
    }
    lbfgs_free(variables);
}

Training autoencoder_train(Network *network, const Corpora *corpora, const LearnSettings *settings,
                           const ComputeContext *compute) {
    Ranges streams = training_streams(corpora, settings);
    uint32_t tuned_terms = MIN(corpora->vocabulary.count, MAX_TUNED_TERMS);
    Minimization search = {
        .objective = objective_new(network, tuned_terms, corpora->tokens.items, &streams, compute),
        .compute = compute,
        .max_epochs = settings->epochs,
        .best_cost = INFINITY,
    };
    size_t size = objective_size(search.objective);
    search.best = memory_zeroed(size, sizeof(double));
    objective_get(search.objective, search.best);
    minimize(&search, size);
    objective_set(search.objective, search.best);
    free(search.best);
    objective_free(search.objective);
    array_free(&streams);
    return search.training;
}

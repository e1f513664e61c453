#include "learn/train.h"

#include <math.h>

#include "learn/autoencoder/autoencoder.h"
#include "learn/cluster/anneal.h"
#include "learn/context/context_weights.h"
#include "learn/embedding/skipgram.h"

static void train_network(TrainedModel *trained, const Corpora *corpora,
                          const ComputeContext *compute) {
    const LearnSettings *settings = &trained->settings;
    SkipGram skipgram = skipgram_train(corpora, settings, compute);
    trained->network = autoencoder_start(&skipgram.embeddings, settings);
    skipgram_free(&skipgram);
    Training training = autoencoder_train(&trained->network, corpora, settings, compute);
    trained->first_error = training.first_error;
    trained->last_error = training.last_error;
}

static void cluster_identifiers(TrainedModel *trained, const Corpora *corpora,
                                const ComputeContext *compute) {
    Indices identifiers = {0};
    for (uint32_t term = 0; term < corpora->vocabulary.count; term++) {
        if (corpora->vocabulary.items[term].is_identifier) {
            array_push(&identifiers, term);
        }
    }
    const Matrix *embeddings = &trained->network.parts[PART_EMBEDDINGS];
    Matrix points = matrix_gather(embeddings, identifiers.items, identifiers.count);
    if (identifiers.count == 0) {
        trained->centroids = points;
        return;
    }
    Annealed best =
        anneal_clusters(&points, sqrt(corpora->vocabulary.count), &trained->settings, compute);
    for (uint32_t i = 0; i < identifiers.count; i++) {
        trained->facts.items[identifiers.items[i]].cluster = best.clustering.labels[i];
    }
    trained->centroids = best.clustering.centroids;
    trained->negative_silhouettes = best.negatives;
    free(best.clustering.labels);
    matrix_free(&points);
    array_free(&identifiers);
}

static void train_context(TrainedModel *trained, const ContextModel *context,
                          const ComputeContext *compute) {
    if (trained->settings.context_passes > 0 && !compute_stopped(compute)) {
        trained->context_weights =
            context_weights_train(&context->index, &context->counts, &trained->settings, compute);
    }
}

void train_later_steps(TrainedModel *trained, const Corpora *corpora, const ContextModel *context,
                       const LearnSettings *settings, const ComputeContext *compute) {
    LearnSettings earlier = trained->settings;
    trained->settings = *settings;
    if (earlier.clusters != settings->clusters || earlier.anneal_steps != settings->anneal_steps) {
        matrix_free(&trained->centroids);
        cluster_identifiers(trained, corpora, compute);
    }
    if (earlier.context_passes != settings->context_passes) {
        matrix_free(&trained->context_weights);
        train_context(trained, context, compute);
    }
}

TrainedModel train_model(const Corpora *corpora, const ContextModel *context,
                         const LearnSettings *settings, const ComputeContext *compute) {
    TrainedModel trained = {.settings = *settings,
                            .fingerprint = corpora->fingerprint,
                            .trained_tokens = corpora->tokens.count};
    array_each(term, &corpora->vocabulary) {
        symbols_intern(&trained.terms, term->text);
        array_push(&trained.facts, (TermFacts){term->count, NONE});
    }
    train_network(&trained, corpora, compute);
    if (!compute_stopped(compute)) {
        trained_model_encode(&trained, corpora, &(TrainedModel){0}, compute);
    }
    if (!compute_stopped(compute)) {
        cluster_identifiers(&trained, corpora, compute);
    }
    train_context(&trained, context, compute);
    return trained;
}

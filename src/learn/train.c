#include "learn/train.h"

#include <math.h>

#include "learn/autoencoder/autoencoder.h"
#include "learn/cluster/anneal.h"
#include "learn/context/context_weights.h"
#include "learn/embedding/skipgram.h"

TrainedModel train_network(const Corpora *corpora, const LearnSettings *settings,
                           const ComputeContext *compute) {
    TrainedModel trained = {.settings = *settings,
                            .fingerprint = corpora->fingerprint,
                            .trained_tokens = corpora->tokens.count};
    array_each(term, &corpora->vocabulary) {
        symbols_intern(&trained.terms, term->text);
        array_push(&trained.facts, (TermFacts){term->count, NONE});
    }
    SkipGram skipgram = skipgram_train(corpora, settings, compute);
    trained.network = autoencoder_start(&skipgram.embeddings, settings);
    skipgram_free(&skipgram);
    Training training = autoencoder_train(&trained.network, corpora, settings, compute);
    trained.first_error = training.first_error;
    trained.last_error = training.last_error;
    trained_model_encode(&trained, corpora, compute);
    return trained;
}

static void cluster_identifiers(TrainedModel *trained, const Corpora *corpora,
                                const ComputeContext *compute) {
    const Indices *identifiers = &corpora->identifiers;
    const Matrix *embeddings = &trained->network.parts[PART_EMBEDDINGS];
    Matrix points = matrix_gather(embeddings, identifiers->items, identifiers->count);
    Annealed best =
        anneal_clusters(&points, sqrt(corpora->vocabulary.count), &trained->settings, compute);
    for (uint32_t i = 0; i < identifiers->count; i++) {
        trained->facts.items[identifiers->items[i]].cluster = best.clustering.labels[i];
    }
    matrix_free(&trained->centroids);
    trained->centroids = best.clustering.centroids;
    trained->negative_silhouettes = best.negatives;
    free(best.clustering.labels);
    matrix_free(&points);
}

void train_later_steps(TrainedModel *trained, const Corpora *corpora, const ContextModel *context,
                       const LearnSettings *settings, const ComputeContext *compute) {
    LearnSettings earlier = trained->settings;
    trained->settings = *settings;
    bool has_clusters = trained->centroids.rows > 0 && earlier.clusters == settings->clusters &&
                        earlier.anneal_steps == settings->anneal_steps;
    if (!has_clusters && corpora->identifiers.count > 0 && !compute_stopped(compute)) {
        cluster_identifiers(trained, corpora, compute);
    }
    if (earlier.context_passes != settings->context_passes) {
        matrix_free(&trained->context_weights);
    }
    if (!trained->context_weights.values && settings->context_passes > 0 &&
        !compute_stopped(compute)) {
        trained->context_weights =
            context_weights_train(&context->index, &context->counts, settings, compute);
    }
}

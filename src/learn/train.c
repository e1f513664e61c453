#include "learn/train.h"

#include <math.h>

#include "learn/anneal.h"
#include "learn/autoencoder.h"
#include "learn/skipgram.h"

static void train_network(Knowledge *knowledge, const Corpora *corpora, const Crew *crew) {
    const LearnSettings *settings = &knowledge->settings;
    SkipGram skipgram = skipgram_train(corpora, settings, crew);
    knowledge->network = autoencoder_start(&skipgram.embeddings, settings);
    skipgram_free(&skipgram);
    Training training = autoencoder_train(&knowledge->network, corpora, settings, crew);
    knowledge->first_error = training.first_error;
    knowledge->last_error = training.last_error;
}

static void cluster_identifiers(Knowledge *knowledge, const Corpora *corpora, const Crew *crew) {
    Indices identifiers = {0};
    for (uint32_t term = 0; term < corpora->vocabulary.count; term++) {
        if (corpora->vocabulary.items[term].is_identifier) {
            array_push(&identifiers, term);
        }
    }
    const Matrix *embeddings = &knowledge->network.parts[PART_EMBEDDINGS];
    Matrix points = matrix_gather(embeddings, identifiers.items, identifiers.count);
    if (identifiers.count == 0) {
        knowledge->centroids = points;
        return;
    }
    Annealed best =
        anneal_clusters(&points, sqrt(corpora->vocabulary.count), &knowledge->settings, crew);
    for (uint32_t i = 0; i < identifiers.count; i++) {
        knowledge->facts.items[identifiers.items[i]].cluster = best.clustering.labels[i];
    }
    knowledge->centroids = best.clustering.centroids;
    knowledge->negative_silhouettes = best.negatives;
    free(best.clustering.labels);
    matrix_free(&points);
    array_free(&identifiers);
}

Knowledge train_knowledge(const Corpora *corpora, const LearnSettings *settings, const Crew *crew) {
    Knowledge knowledge = {.settings = *settings,
                           .fingerprint = corpora->fingerprint,
                           .trained_tokens = corpora->tokens.count};
    array_each(term, &corpora->vocabulary) {
        symbols_intern(&knowledge.terms, term->text);
        array_push(&knowledge.facts, (TermFacts){term->count, NONE});
    }
    train_network(&knowledge, corpora, crew);
    if (!crew_stopped(crew)) {
        knowledge_encode(&knowledge, corpora, &(Knowledge){0}, crew);
    }
    if (!crew_stopped(crew)) {
        cluster_identifiers(&knowledge, corpora, crew);
    }
    return knowledge;
}

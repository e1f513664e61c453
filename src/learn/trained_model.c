#include "learn/trained_model.h"

#include <math.h>

#include "learn/autoencoder/autoencoder.h"
#include "learn/autoencoder/encode.h"
#include "learn/cluster/anneal.h"
#include "learn/cluster/kmeans.h"
#include "learn/embedding/skipgram.h"

/* The share of the training's tokens that may come or go before the model is trained anew. */
static const double MAX_DRIFT = 0.1;

void trained_model_free(TrainedModel *trained) {
    symbols_free(&trained->terms);
    array_free(&trained->facts);
    network_free(&trained->network);
    matrix_free(&trained->centroids);
    matrix_free(&trained->context_weights);
    for (uint32_t level = 0; level < LEVELS; level++) {
        array_free(&trained->encodings[level].hashes);
        matrix_free(&trained->encodings[level].vectors);
    }
    *trained = (TrainedModel){0};
}

static void encode_level(TrainedModel *trained, const Corpora *corpora, Level level,
                         const ComputeContext *compute) {
    Encodings *encodings = &trained->encodings[level];
    Map known = {0};
    for (uint32_t row = 0; row < encodings->hashes.count; row++) {
        map_put(&known, encodings->hashes.items[row], row);
    }
    Matrix earlier = encodings->vectors;
    const Streams *elements = &corpora->elements[level];
    encodings->hashes.count = 0;
    encodings->vectors = matrix_zeroed(elements->count, trained->settings.dimensions);
    Ranges streams = {0};
    Indices rows = {0};
    for (uint32_t row = 0; row < elements->count; row++) {
        const Stream *element = &elements->items[row];
        array_push(&encodings->hashes, element->hash);
        uint32_t old = map_get(&known, element->hash);
        if (old != NONE) {
            matrix_set_row(&encodings->vectors, row, matrix_row(&earlier, old));
        } else {
            array_push(&streams, element->tokens);
            array_push(&rows, row);
        }
    }
    encode_streams(&trained->network, trained->settings.pooling, corpora->tokens.items, &streams,
                   rows.items, compute, &encodings->vectors);
    array_free(&rows);
    array_free(&streams);
    matrix_free(&earlier);
    map_free(&known);
}

void trained_model_encode(TrainedModel *trained, const Corpora *corpora,
                          const ComputeContext *compute) {
    for (uint32_t level = 0; level < LEVELS && !compute_stopped(compute); level++) {
        progress_report(compute->progress, MESSAGE_STATUS, PHASE_LEARN, "encoding %s",
                        level == LEVEL_TYPE ? "types" : "executables");
        encode_level(trained, corpora, level, compute);
    }
}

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

/* Drift is the sum over terms of |count now - count in training|. */
bool model_can_be_updated(const TrainedModel *trained, const Corpora *corpora) {
    double kept = 0;
    array_each(term, &corpora->vocabulary) {
        uint32_t old = symbols_find(&trained->terms, term->text);
        kept += old == NONE ? 0 : MIN(term->count, trained->facts.items[old].trained_count);
    }
    double drift = (corpora->tokens.count - kept) + (trained->trained_tokens - kept);
    return trained->centroids.rows > 0 && drift <= MAX_DRIFT * trained->trained_tokens;
}

/* Numbers the terms as the corpora do. Returns a flag per term, set if it is new. The caller frees
 * them. */
static bool *renumber_terms(TrainedModel *trained, const Corpora *corpora) {
    Matrix *embeddings = &trained->network.parts[PART_EMBEDDINGS];
    Matrix old_embeddings = *embeddings;
    Symbols old_terms = trained->terms;
    TermFacts *old_facts = trained->facts.items;
    *embeddings = matrix_zeroed(corpora->vocabulary.count, embeddings->width);
    trained->terms = (Symbols){0};
    trained->facts.count = trained->facts.capacity = corpora->vocabulary.count;
    trained->facts.items = memory_zeroed(trained->facts.count, sizeof(TermFacts));
    bool *is_new = memory_zeroed(corpora->vocabulary.count, sizeof(bool));
    array_each(entry, &corpora->vocabulary) {
        uint32_t term = symbols_intern(&trained->terms, entry->text);
        uint32_t old = symbols_find(&old_terms, entry->text);
        is_new[term] = old == NONE;
        trained->facts.items[term] = old == NONE ? (TermFacts){0, NONE} : old_facts[old];
        if (old != NONE) {
            matrix_set_row(embeddings, term, matrix_row(&old_embeddings, old));
        }
    }
    free(old_facts);
    symbols_free(&old_terms);
    matrix_free(&old_embeddings);
    return is_new;
}

/* Adds the known terms around the token `center` to its embedding. Rare ones say most about it. */
static void add_context(Matrix *embeddings, const Corpora *corpora, const bool *is_new, Range span,
                        uint32_t center, const Kernels *kernels) {
    float *embedding = matrix_row(embeddings, corpora->tokens.items[center]);
    for (uint32_t at = span.first; at < span.first + span.count; at++) {
        uint32_t term = corpora->tokens.items[at];
        if (!is_new[term]) {
            float weight = 1 / sqrtf((float)corpora->vocabulary.items[term].count);
            kernels->add_scaled(embedding, matrix_row(embeddings, term), weight, embeddings->width);
        }
    }
}

static void embed_new_terms(TrainedModel *trained, const Corpora *corpora, const bool *is_new,
                            const ComputeContext *compute) {
    Matrix *embeddings = &trained->network.parts[PART_EMBEDDINGS];
    array_each(file, &corpora->files) {
        uint32_t end = file->tokens.first + file->tokens.count;
        for (uint32_t at = file->tokens.first; at < end && !compute_stopped(compute); at++) {
            if (is_new[corpora->tokens.items[at]]) {
                Range span = range_around(file->tokens, at, trained->settings.window);
                add_context(embeddings, corpora, is_new, span, at, compute->kernels);
            }
        }
    }
    for (uint32_t term = 0; term < embeddings->rows; term++) {
        if (is_new[term]) {
            matrix_normalize_row(embeddings, term);
        }
    }
}

static void cluster_new_identifiers(TrainedModel *trained, const Corpora *corpora,
                                    const ComputeContext *compute) {
    Indices terms = {0};
    array_each(term, &corpora->identifiers) {
        if (trained->facts.items[*term].cluster == NONE) {
            array_push(&terms, *term);
        }
    }
    const Matrix *embeddings = &trained->network.parts[PART_EMBEDDINGS];
    Matrix points = matrix_gather(embeddings, terms.items, terms.count);
    uint32_t *labels = memory_zeroed(terms.count, sizeof(uint32_t));
    kmeans_assign(&points, &trained->centroids, compute, labels);
    for (uint32_t i = 0; i < terms.count; i++) {
        trained->facts.items[terms.items[i]].cluster = labels[i];
    }
    free(labels);
    matrix_free(&points);
    array_free(&terms);
}

void update_model(TrainedModel *trained, const Corpora *corpora, const ComputeContext *compute) {
    trained->fingerprint = corpora->fingerprint;
    bool *is_new = renumber_terms(trained, corpora);
    embed_new_terms(trained, corpora, is_new, compute);
    free(is_new);
    cluster_new_identifiers(trained, corpora, compute);
    trained_model_encode(trained, corpora, compute);
}

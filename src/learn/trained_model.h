/* All that learning yields and stores, how it is trained, and how it follows small changes to a
 * program. It refers to nothing in a Model: terms go by their text, and elements by the hash of
 * their stream. */
#ifndef DEEPREPAIR_LEARN_TRAINED_MODEL_H
#define DEEPREPAIR_LEARN_TRAINED_MODEL_H

#include "learn/autoencoder/network.h"
#include "learn/context/context_model.h"
#include "learn/corpus.h"
#include "learn/kernels/compute_context.h"

typedef struct {
    uint32_t trained_count; /* in the corpus of the training; 0 if an update added the term */
    uint32_t cluster;       /* NONE unless it is an identifier */
} TermFacts;

typedef struct {
    Array(uint64_t) hashes;
    Matrix vectors;
} Encodings;

/* A zeroed TrainedModel is empty. One that was trained on, or updated to, some corpora numbers its
 * terms and elements as they do. */
typedef struct {
    LearnSettings settings;
    uint64_t fingerprint;
    uint32_t trained_tokens;
    uint32_t negative_silhouettes;
    double first_error;
    double last_error;
    Symbols terms;
    Array(TermFacts) facts;
    Network network;
    Matrix centroids;
    Encodings encodings[LEVELS];
    Matrix context_weights; /* empty if the settings have no context passes */
} TrainedModel;

void trained_model_free(TrainedModel *trained);

/* Replaces the encodings by those of the corpora's elements, of which it computes only new ones. */
void trained_model_encode(TrainedModel *trained, const Corpora *corpora,
                          const ComputeContext *compute);

/* The embeddings, the autoencoder and the encodings. The model then needs train_later_steps. */
TrainedModel train_network(const Corpora *corpora, const LearnSettings *settings,
                           const ComputeContext *compute);

/* Trains the clusters and the context model of a model that fits the corpora, unless it has them
 * for these settings. Those must give the same network as its own. */
void train_later_steps(TrainedModel *trained, const Corpora *corpora, const ContextModel *context,
                       const LearnSettings *settings, const ComputeContext *compute);

/* Whether the corpora are still close to those of the training, however many updates have been
 * made since. */
bool model_can_be_updated(const TrainedModel *trained, const Corpora *corpora);

/* Keeps the weights, the centroids and all that is known of unchanged terms and elements. Embeds
 * and clusters new terms, and encodes changed elements. Needs model_can_be_updated. */
void update_model(TrainedModel *trained, const Corpora *corpora, const ComputeContext *compute);

#endif

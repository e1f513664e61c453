/* All that learning yields and stores. It refers to nothing in a Model: terms go by their text, and
 * elements by the hash of their stream. */
#ifndef DEEPREPAIR_LEARN_TRAINED_MODEL_H
#define DEEPREPAIR_LEARN_TRAINED_MODEL_H

#include "learn/autoencoder/network.h"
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

#endif

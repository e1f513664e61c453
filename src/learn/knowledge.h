/* All that learning yields and stores. It refers to nothing in a Model: terms go by their text, and
 * elements by the hash of their stream. */
#ifndef DEEPREPAIR_LEARN_KNOWLEDGE_H
#define DEEPREPAIR_LEARN_KNOWLEDGE_H

#include "learn/corpus.h"
#include "learn/crew.h"
#include "learn/network.h"

typedef struct {
    uint32_t trained_count; /* in the corpus of the training; 0 if an update added the term */
    uint32_t cluster;       /* NONE unless it is an identifier */
} TermFacts;

typedef struct {
    Array(uint64_t) hashes;
    Matrix vectors;
} Encodings;

/* A zeroed Knowledge is empty. One that was trained on, or updated to, some corpora numbers its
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
} Knowledge;

void knowledge_free(Knowledge *knowledge);

/* Fills the encodings of the corpora's elements. Those that `earlier` holds are copied from it. */
void knowledge_encode(Knowledge *knowledge, const Corpora *corpora, const Knowledge *earlier,
                      const Crew *crew);

#endif

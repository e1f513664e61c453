/* What is learned from a program: which executables, types and identifiers are alike. A Learned
 * borrows its Model, never changes, and may be read from many threads. */
#ifndef DEEPREPAIR_LEARN_LEARN_H
#define DEEPREPAIR_LEARN_LEARN_H

#include "base/error.h"
#include "base/progress.h"
#include "learn/kernels/matrix.h"
#include "model/model.h"

typedef enum { PROFILE_FAST, PROFILE_PAPER } Profile;

/* What stands for a stream: the root of its tree, as in the paper, or the mean of all vertices. */
typedef enum { POOLING_ROOT, POOLING_MEAN, POOLINGS } Pooling;

/* All that decides the result, beside the sources. */
typedef struct {
    uint32_t dimensions;
    uint32_t window;
    uint32_t passes;   /* of skip-gram over the file corpus */
    uint32_t epochs;   /* at most so many evaluations of the autoencoder's cost by L-BFGS */
    uint32_t sample;   /* the tokens that the autoencoder trains on; 0 for all */
    uint32_t clusters; /* k; 0 to choose it by simulated annealing */
    uint32_t anneal_steps;
    uint32_t context_passes; /* of the context model over its examples; 0 for no such model */
    Pooling pooling;
    uint64_t seed;
} LearnSettings;

LearnSettings learn_settings(Profile profile);

/* Fails if a setting is out of range. `learn` checks this too. */
bool learn_settings_check(const LearnSettings *settings, Error *error);

/* Whether they give the same embeddings and autoencoder. */
bool learn_settings_share_network(const LearnSettings *a, const LearnSettings *b);

bool learn_settings_equal(const LearnSettings *a, const LearnSettings *b);

typedef struct {
    LearnSettings settings;
    const char *path; /* of the stored model; NULL to store nothing */
    uint32_t jobs;
    const Progress *progress;
} LearnOptions;

typedef struct Learned Learned;

/* Opens the stored model if its sources and settings are these, and updates it if the sources
 * changed little or the settings have the same network; else trains one and stores it. A damaged
 * file is set aside with a warning. Fails if the file is of a newer format or cannot be read or
 * written, or if `progress` asks to stop. Training limits OpenBLAS to one thread, for the whole
 * process. */
Learned *learn(const Model *model, const LearnOptions *options, Error *error);

/* Accepts NULL. */
void learned_free(Learned *learned);

typedef enum { LEVEL_EXECUTABLE, LEVEL_TYPE } Level;

/* The Euclidean distance between the encodings of two of the model's executables, or types. */
float learned_distance(const Learned *learned, Level level, uint32_t a, uint32_t b);

/* An identifier's cluster, or NONE if the corpus does not hold it. */
uint32_t learned_cluster(const Learned *learned, Symbol identifier);

/* The distance between two identifiers' embeddings; infinite if the corpus lacks either. */
float learned_identifier_distance(const Learned *learned, Symbol a, Symbol b);

/* What it was fitted to, and a row of LearnSummary.dimensions numbers for each of their terms. */
const struct Corpora *learned_corpora(const Learned *learned);
const Matrix *learned_embeddings(const Learned *learned);

/* Sets the cost of each name in the place of a span, which lies in the statement's member and may
 * be empty. The names are all variables, or all fields or methods. A cost is -ln of the probability
 * that this one of the `count` names belongs there, judged by the code around the span and not by
 * what it holds. If `learned` is NULL or has no context model, every cost is ln `count`. */
void learned_name_costs(const Learned *learned, uint32_t statement, Span span, const Symbol *names,
                        uint32_t count, float *costs);

/* The same for some of the model's statements, as they are written. The context model knows only
 * simple ones: expressions, declarations, returns, throws and jumps. The others cost ln `count`,
 * and the simple ones share the rest of the probability. */
void learned_statement_costs(const Learned *learned, uint32_t statement, Span span,
                             const uint32_t *candidates, uint32_t count, float *costs);

typedef struct {
    bool reused;  /* opened as it was */
    bool updated; /* opened and adapted to changes; never set together with `reused` */
    uint64_t tokens;
    uint32_t dimensions;
    uint32_t vocabulary;
    uint32_t identifiers;
    uint32_t clusters;
    uint32_t negative_silhouettes;
    double first_error; /* the autoencoder's mean error per merge, before and after training */
    double last_error;
} LearnSummary;

LearnSummary learned_summary(const Learned *learned);

#endif

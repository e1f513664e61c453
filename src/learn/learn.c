/* Chooses between reusing, updating and training, and answers questions about the result. */
#include "learn/learn.h"

#include <math.h>
#include <stdio.h>

#include "base/file.h"
#include "learn/model_file.h"

struct Learned {
    TrainedModel trained;
    Corpora corpora;
    ContextModel context;
    const Kernels *kernels;
    bool reused;
    bool updated;
};

static bool set_aside(const LearnOptions *options, const char *cause, Error *error) {
    Arena arena = {0};
    const char *aside = arena_format(&arena, "%s.damaged", options->path);
    for (uint32_t number = 2; file_exists(aside); number++) {
        aside = arena_format(&arena, "%s.damaged-%u", options->path, number);
    }
    bool ok = rename(options->path, aside) == 0 ||
              error_fail_system(error, "set aside the damaged model", options->path);
    if (ok) {
        progress_report(options->progress, MESSAGE_WARNING, PHASE_LEARN,
                        "the stored model is damaged (%s); keeping it as %s and training anew",
                        cause, aside);
    }
    arena_free(&arena);
    return ok;
}

/* Leaves `stored` empty if there is no sound model. */
static bool load(const LearnOptions *options, TrainedModel *stored, Error *error) {
    if (!options->path || !file_exists(options->path)) {
        return true;
    }
    Buffer bytes = {0};
    const char *cause = NULL;
    bool ok = file_read(options->path, &bytes, error);
    StoreStatus status = ok ? model_file_read(buffer_text(&bytes), stored, &cause) : STORE_OK;
    buffer_free(&bytes);
    if (status == STORE_NEWER) {
        return error_fail(error,
                          "Use a newer deeprepair, remove the file, or choose another --out.",
                          "cannot open the model %s: %s", options->path, cause);
    }
    return status == STORE_DAMAGED ? set_aside(options, cause, error) : ok;
}

static bool save(const TrainedModel *trained, const char *path, Error *error) {
    Buffer bytes = {0};
    model_file_write(trained, &bytes);
    bool ok = file_write(path, buffer_text(&bytes), error);
    buffer_free(&bytes);
    return ok;
}

/* Reuses, updates or replaces the stored model, which may be empty, so that it fits the corpora. */
static void bring_up_to_date(Learned *learned, const LearnOptions *options) {
    ComputeContext compute = {learned->kernels, MAX(options->jobs, 1), options->progress};
    const LearnSettings *settings = &options->settings;
    const Corpora *corpora = &learned->corpora;
    TrainedModel *trained = &learned->trained;
    if (learn_settings_share_network(&trained->settings, settings) &&
        model_can_be_updated(trained, corpora)) {
        learned->reused = trained->fingerprint == corpora->fingerprint &&
                          learn_settings_equal(&trained->settings, settings);
        learned->updated = !learned->reused;
        update_model(trained, corpora, &compute);
    } else {
        trained_model_free(trained);
        *trained = train_network(corpora, settings, &compute);
    }
    train_later_steps(trained, corpora, &learned->context, settings, &compute);
}

static bool fill(Learned *learned, const Model *model, const LearnOptions *options, Error *error) {
    if (!learn_settings_check(&options->settings, error) ||
        !load(options, &learned->trained, error)) {
        return false;
    }
    learned->corpora = corpora_build(model);
    if (options->settings.context_passes > 0) {
        learned->context = context_model_open(model, &learned->trained.context_weights);
    }
    bring_up_to_date(learned, options);
    if (progress_stopped(options->progress)) {
        return error_fail(error, "", "learning was stopped");
    }
    return !options->path || learned->reused || save(&learned->trained, options->path, error);
}

Learned *learn(const Model *model, const LearnOptions *options, Error *error) {
    Learned *learned = memory_zeroed(1, sizeof(Learned));
    learned->kernels = kernels_best();
    if (!fill(learned, model, options, error)) {
        learned_free(learned);
        return NULL;
    }
    return learned;
}

void learned_free(Learned *learned) {
    if (learned) {
        trained_model_free(&learned->trained);
        context_model_free(&learned->context);
        corpora_free(&learned->corpora);
        free(learned);
    }
}

static float row_distance(const Learned *learned, const Matrix *matrix, uint32_t a, uint32_t b) {
    return sqrtf(learned->kernels->squared_distance(matrix_row(matrix, a), matrix_row(matrix, b),
                                                    matrix->width));
}

float learned_distance(const Learned *learned, Level level, uint32_t a, uint32_t b) {
    return row_distance(learned, &learned->trained.encodings[level].vectors, a, b);
}

uint32_t learned_cluster(const Learned *learned, Symbol identifier) {
    uint32_t term = corpora_term(&learned->corpora, identifier);
    return term == NONE ? NONE : learned->trained.facts.items[term].cluster;
}

float learned_identifier_distance(const Learned *learned, Symbol a, Symbol b) {
    uint32_t first = corpora_term(&learned->corpora, a);
    uint32_t second = corpora_term(&learned->corpora, b);
    if (first == NONE || second == NONE) {
        return INFINITY;
    }
    return row_distance(learned, learned_embeddings(learned), first, second);
}

const Corpora *learned_corpora(const Learned *learned) {
    return &learned->corpora;
}

const Matrix *learned_embeddings(const Learned *learned) {
    return &learned->trained.network.parts[PART_EMBEDDINGS];
}

void learned_name_costs(const Learned *learned, uint32_t statement, Span span, const Symbol *names,
                        uint32_t count, float *costs) {
    context_model_name_costs(learned ? &learned->context : &(ContextModel){0}, statement, span,
                             names, count, costs);
}

void learned_statement_costs(const Learned *learned, uint32_t statement, Span span,
                             const uint32_t *candidates, uint32_t count, float *costs) {
    context_model_statement_costs(learned ? &learned->context : &(ContextModel){0}, statement, span,
                                  candidates, count, costs);
}

LearnSummary learned_summary(const Learned *learned) {
    const TrainedModel *trained = &learned->trained;
    return (LearnSummary){.reused = learned->reused,
                          .updated = learned->updated,
                          .tokens = learned->corpora.tokens.count,
                          .dimensions = trained->settings.dimensions,
                          .vocabulary = learned->corpora.vocabulary.count,
                          .identifiers = learned->corpora.identifiers.count,
                          .clusters = trained->centroids.rows,
                          .negative_silhouettes = trained->negative_silhouettes,
                          .first_error = trained->first_error,
                          .last_error = trained->last_error};
}

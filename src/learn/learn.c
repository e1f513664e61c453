/* Chooses between reusing, updating and training, and answers questions about the result. */
#include "learn/learn.h"

#include <math.h>
#include <stdio.h>

#include "base/file.h"
#include "learn/context/context_model.h"
#include "learn/model_file.h"
#include "learn/train.h"
#include "learn/update.h"

struct Learned {
    TrainedModel trained;
    Indices term_of_symbol;
    ContextModel context;
    const Kernels *kernels;
    LearnSummary summary;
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
static void bring_up_to_date(Learned *learned, const Corpora *corpora,
                             const LearnOptions *options) {
    ComputeContext compute = {learned->kernels, MAX(options->jobs, 1), options->progress};
    TrainedModel *trained = &learned->trained;
    bool usable = learn_settings_share_network(&trained->settings, &options->settings);
    if (usable && model_is_current(trained, corpora)) {
        learned->summary.reused = true;
    } else if (usable && model_can_be_updated(trained, corpora)) {
        TrainedModel updated = update_model(trained, corpora, &compute);
        trained_model_free(trained);
        *trained = updated;
        learned->summary.updated = true;
    } else {
        trained_model_free(trained);
        *trained = train_model(corpora, &learned->context, &options->settings, &compute);
    }
    if (!learn_settings_equal(&trained->settings, &options->settings)) {
        train_later_steps(trained, corpora, &learned->context, &options->settings, &compute);
        learned->summary = (LearnSummary){.updated = true};
    }
}

static void summarize(LearnSummary *summary, const TrainedModel *trained, const Corpora *corpora) {
    summary->tokens = corpora->tokens.count;
    summary->dimensions = trained->settings.dimensions;
    summary->vocabulary = corpora->vocabulary.count;
    array_each(term, &corpora->vocabulary) {
        summary->identifiers += term->is_identifier;
    }
    summary->clusters = trained->centroids.rows;
    summary->negative_silhouettes = trained->negative_silhouettes;
    summary->first_error = trained->first_error;
    summary->last_error = trained->last_error;
}

static bool fill(Learned *learned, const Model *model, const LearnOptions *options, Error *error) {
    if (!learn_settings_check(&options->settings, error) ||
        !load(options, &learned->trained, error)) {
        return false;
    }
    Corpora corpora = corpora_build(model);
    if (options->settings.context_passes > 0) {
        learned->context = context_model_open(model, &learned->trained.context_weights);
    }
    bring_up_to_date(learned, &corpora, options);
    summarize(&learned->summary, &learned->trained, &corpora);
    learned->term_of_symbol = corpora.term_of_symbol;
    corpora.term_of_symbol = (Indices){0};
    corpora_free(&corpora);
    if (progress_stopped(options->progress)) {
        return error_fail(error, "", "learning was stopped");
    }
    return !options->path || learned->summary.reused ||
           save(&learned->trained, options->path, error);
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
        array_free(&learned->term_of_symbol);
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

static uint32_t term_of(const Learned *learned, Symbol symbol) {
    return symbol < learned->term_of_symbol.count ? learned->term_of_symbol.items[symbol] : NONE;
}

uint32_t learned_cluster(const Learned *learned, Symbol identifier) {
    uint32_t term = term_of(learned, identifier);
    return term == NONE ? NONE : learned->trained.facts.items[term].cluster;
}

float learned_identifier_distance(const Learned *learned, Symbol a, Symbol b) {
    uint32_t first = term_of(learned, a);
    uint32_t second = term_of(learned, b);
    if (first == NONE || second == NONE) {
        return INFINITY;
    }
    return row_distance(learned, &learned->trained.network.parts[PART_EMBEDDINGS], first, second);
}

const float *learned_embedding(const Learned *learned, Symbol term) {
    uint32_t row = term_of(learned, term);
    return row == NONE ? NULL : matrix_row(&learned->trained.network.parts[PART_EMBEDDINGS], row);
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
    return learned->summary;
}

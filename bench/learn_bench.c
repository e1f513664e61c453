/* Measures learning on any folder of Java sources. No compiler runs, so types and executables are
 * told by brace depth, which is close enough for timing. */
#include <cblas.h>
#include <getopt.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/parallel.h"
#include "java/syntax/lexer.h"
#include "learn/autoencoder/autoencoder.h"
#include "learn/skipgram_loss.h"

static const char USAGE[] =
    "usage: learn_bench MEASURE FOLDER [OPTION]...\n"
    "\n"
    "  skipgram     tokens per second at the paper's settings, and the loss on every tenth\n"
    "               file, which is held out\n"
    "  autoencoder  its rate at the paper's settings, against OpenBLAS's on large matrices\n"
    "  fast, paper  time and memory of that whole profile\n"
    "  scale        the fast profile on every tenth file, and then on all\n"
    "\n"
    "  --jobs N  --passes N  --epochs N\n"
    "  --every N        read only every Nth file\n"
    "  --export FOLDER  skipgram: write train.txt and held-out.txt, a file per line\n";

enum { TENTH = 10 };

typedef struct {
    const char *measure;
    const char *folder;
    const char *export;
    uint32_t jobs;
    uint32_t every;
    uint32_t passes; /* these two are 0 if not given */
    uint32_t epochs;
} Options;

typedef struct {
    double wall;
    double cpu;
} Times;

static Times times_since(Times start) {
    struct timespec cpu;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &cpu);
    return (Times){clock_now() - start.wall,
                   (double)cpu.tv_sec + (double)cpu.tv_nsec * 1e-9 - start.cpu};
}

static Times times_now(void) {
    return times_since((Times){0});
}

static double peak_megabytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss / 1024;
}

static void define(Model *model, Definitions *definitions, Span span, Symbol name) {
    uint32_t source = model->sources.count - 1;
    const char *key = arena_format(&model->arena, "%s#%s@%u", model->sources.items[source].path,
                                   model_name(model, name), span.start);
    Symbol symbol = symbols_intern(&model->symbols, text_of(key));
    array_push(definitions, (Definition){.source = source, .span = span, .key = symbol});
}

/* A declaration runs from a semicolon or brace to its closing brace. At depth 0 it is a type; at
 * depth 1 it is an executable if a parenthesis comes before its body. */
static void outline(Model *model, const Source *source) {
    uint32_t depth = 0;
    uint32_t starts[2] = {NONE, NONE};
    Symbol name = NONE;
    for (uint32_t i = 0; i < source->tokens.count; i++) {
        const Token *token = &source->tokens.items[i];
        Text text = source_text(source, token->span);
        if (depth < 2 && starts[depth] == NONE) {
            starts[depth] = token->span.start;
            name = NONE;
        }
        if (depth == 1 && name == NONE && text_is(text, "(")) {
            name = token[-1].term;
        }
        bool closes = depth > 0 && text_is(text, "}");
        depth = depth + text_is(text, "{") - closes;
        if (closes && depth == 0) {
            define(model, &model->types, (Span){starts[0], token->span.end}, token->term);
            starts[1] = NONE;
        } else if (closes && depth == 1 && name != NONE) {
            define(model, &model->executables, (Span){starts[1], token->span.end}, name);
        }
        if (depth < 2 && (closes || text_is(text, ";"))) {
            starts[depth] = NONE;
        }
    }
}

static bool add_source(Model *model, const char *path, Error *error) {
    Buffer bytes = {0};
    bool ok = file_read(path, &bytes, error);
    Source source = {.path = arena_string(&model->arena, text_of(path)),
                     .text = arena_text(&model->arena, buffer_text(&bytes))};
    buffer_free(&bytes);
    lexer_tokenize(source.text, &model->symbols, &source.tokens);
    array_push(&model->sources, source);
    outline(model, &source);
    return ok;
}

/* If `held_out` is not NULL, it gets every tenth of the files. */
static bool load(const Options *options, Model *model, Model *held_out, Error *error) {
    Strings paths = {0};
    bool ok = file_find(options->folder, ".java", &model->arena, &paths, error);
    for (uint32_t i = 0; ok && i < paths.count / options->every; i++) {
        bool held = held_out && i % TENTH == TENTH - 1;
        ok = add_source(held ? held_out : model, paths.items[(size_t)i * options->every], error);
    }
    array_free(&paths);
    return ok && (model->sources.count > 0 ||
                  error_fail(error, "", "too few Java sources in %s", options->folder));
}

static LearnSettings settings_of(const Options *options, Profile profile) {
    LearnSettings settings = learn_settings(profile);
    settings.passes = options->passes ? options->passes : settings.passes;
    settings.epochs = options->epochs ? options->epochs : settings.epochs;
    return settings;
}

/* The files of `other` in the vocabulary of `model`. Terms that it lacks are left out. */
static void translate(const Model *other, const Model *model, const Corpora *corpora,
                      Indices *tokens, Ranges *streams) {
    array_each(source, &other->sources) {
        uint32_t first = tokens->count;
        array_each(token, &source->tokens) {
            Text text = symbols_text(&other->symbols, token->term);
            uint32_t term = corpora_term(corpora, symbols_find(&model->symbols, text));
            if (term != NONE) {
                array_push(tokens, term);
            }
        }
        array_push(streams, (Range){first, tokens->count - first});
    }
}

static bool export_corpus(const Model *model, const char *folder, const char *name, Error *error) {
    Buffer text = {0};
    array_each(source, &model->sources) {
        array_each(token, &source->tokens) {
            buffer_format(&text, "%s ", model_name(model, token->term));
        }
        buffer_add_char(&text, '\n');
    }
    Arena arena = {0};
    bool ok = file_write(path_join(&arena, folder, name), buffer_text(&text), error);
    arena_free(&arena);
    buffer_free(&text);
    return ok;
}

static void time_skipgram(const Options *options, const Model *model, const Model *held_out) {
    Corpora corpora = corpora_build(model);
    LearnSettings settings = settings_of(options, PROFILE_PAPER);
    ComputeContext compute = {kernels_best(), options->jobs, NULL};
    Times start = times_now();
    SkipGram skipgram = skipgram_train(&corpora, &settings, &compute);
    Times taken = times_since(start);
    double tokens = (double)corpora.tokens.count * settings.passes;
    printf("skip-gram: %u tokens, %u passes, %.0f tokens/s, %.0f tokens per CPU second\n",
           corpora.tokens.count, settings.passes, tokens / taken.wall, tokens / taken.cpu);
    Indices held_tokens = {0};
    Ranges streams = {0};
    translate(held_out, model, &corpora, &held_tokens, &streams);
    printf("held-out loss: %.4f nats per pair\n",
           skipgram_loss(&skipgram, held_tokens.items, &streams, settings.window));
    array_free(&held_tokens);
    array_free(&streams);
    skipgram_free(&skipgram);
    corpora_free(&corpora);
}

static bool measure_skipgram(const Options *options, Error *error) {
    Model model = {0};
    Model held_out = {0};
    bool ok = load(options, &model, &held_out, error);
    if (ok && options->export) {
        ok = export_corpus(&model, options->export, "train.txt", error) &&
             export_corpus(&held_out, options->export, "held-out.txt", error);
    }
    if (ok) {
        time_skipgram(options, &model, &held_out);
    }
    model_free(&held_out);
    model_free(&model);
    return ok;
}

/* OpenBLAS's best of a few large products, in operations per second of the clock. */
static double blas_rate(uint32_t threads) {
    enum { SIZE = 2048, RUNS = 4 };
    Matrix factor = matrix_reserved(SIZE, SIZE);
    Matrix product = matrix_zeroed(SIZE, SIZE);
    for (size_t i = 0; i < matrix_size(&factor); i++) {
        factor.values[i] = (float)(i % 13) - 6;
    }
    openblas_set_num_threads((int)threads);
    double rate = 0;
    for (int run = 0; run < RUNS; run++) {
        Times start = times_now();
        cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, SIZE, SIZE, SIZE, 1, factor.values,
                    SIZE, factor.values, SIZE, 0, product.values, SIZE);
        double seconds = times_since(start).wall;
        rate = MAX(rate, 2.0 * SIZE * SIZE * SIZE / seconds);
    }
    matrix_free(&factor);
    matrix_free(&product);
    return rate;
}

/* Only products that were really computed count: two for each pair, and five more to take the
 * gradient through a merged one. Each has 2 n^2 multiplications and as many additions. */
static void report_autoencoder(const Training *training, uint32_t dimensions, Times taken,
                               uint32_t jobs) {
    double products = 2 * (double)training->computed_pairs + 5 * (double)training->merged_pairs;
    double operations = products * 4 * dimensions * dimensions;
    double one_core = blas_rate(1);
    double all_cores = blas_rate(jobs);
    printf("autoencoder: %u epochs, %.2f s each, error per merge %.4f -> %.4f, peak %.0f MB\n",
           training->epochs, taken.wall / training->epochs, training->first_error,
           training->last_error, peak_megabytes());
    printf("pairs computed per merge: %.2f (about 3 without sharing)\n",
           (double)training->computed_pairs / (double)MAX(training->merges, 1));
    printf("by the clock:   %.1f GFLOP/s, OpenBLAS %.1f, ratio %.2f\n",
           operations / taken.wall * 1e-9, all_cores * 1e-9, operations / taken.wall / all_cores);
    printf("per CPU second: %.1f GFLOP,   OpenBLAS %.1f, ratio %.2f\n",
           operations / taken.cpu * 1e-9, one_core * 1e-9, operations / taken.cpu / one_core);
}

static bool measure_autoencoder(const Options *options, Error *error) {
    Model model = {0};
    bool ok = load(options, &model, NULL, error);
    if (ok) {
        Corpora corpora = corpora_build(&model);
        LearnSettings settings = settings_of(options, PROFILE_PAPER);
        ComputeContext compute = {kernels_best(), options->jobs, NULL};
        SkipGram skipgram = skipgram_train(&corpora, &settings, &compute);
        Network network = autoencoder_start(&skipgram.embeddings, &settings);
        Times start = times_now();
        Training training = autoencoder_train(&network, &corpora, &settings, &compute);
        report_autoencoder(&training, settings.dimensions, times_since(start), options->jobs);
        network_free(&network);
        skipgram_free(&skipgram);
        corpora_free(&corpora);
    }
    model_free(&model);
    return ok;
}

typedef struct {
    double tokens;
    double cpu;
    double megabytes;
} Cost;

static bool measure_profile(const Options *options, Profile profile, Cost *cost, Error *error) {
    Model model = {0};
    LearnOptions wanted = {.settings = settings_of(options, profile), .jobs = options->jobs};
    bool ok = load(options, &model, NULL, error);
    Times start = times_now();
    Learned *learned = ok ? learn(&model, &wanted, error) : NULL;
    Times taken = times_since(start);
    ok = learned != NULL;
    if (ok) {
        LearnSummary summary = learned_summary(learned);
        *cost = (Cost){(double)summary.tokens, taken.cpu, peak_megabytes()};
        printf("%u files, %.0f tokens, %u terms: %.2f s, %.2f s of CPU, peak %.0f MB\n",
               model.sources.count, cost->tokens, summary.vocabulary, taken.wall, taken.cpu,
               cost->megabytes);
        printf("  error per merge %.4f -> %.4f; %u identifiers, %u clusters, %u negative\n",
               summary.first_error, summary.last_error, summary.identifiers, summary.clusters,
               summary.negative_silhouettes);
    }
    learned_free(learned);
    model_free(&model);
    return ok;
}

static bool measure_scale(const Options *options, Error *error) {
    Options tenth = *options;
    tenth.every *= TENTH;
    Cost small;
    Cost large;
    if (!measure_profile(&tenth, PROFILE_FAST, &small, error) ||
        !measure_profile(options, PROFILE_FAST, &large, error)) {
        return false;
    }
    printf("ratios: tokens %.1f, CPU time %.1f, memory %.1f\n", large.tokens / small.tokens,
           large.cpu / small.cpu, large.megabytes / small.megabytes);
    return true;
}

static bool measure(const Options *options, Error *error) {
    Text name = text_of(options->measure);
    Cost cost;
    if (text_is(name, "skipgram")) {
        return measure_skipgram(options, error);
    }
    if (text_is(name, "autoencoder")) {
        return measure_autoencoder(options, error);
    }
    if (text_is(name, "scale")) {
        return measure_scale(options, error);
    }
    if (text_is(name, "fast") || text_is(name, "paper")) {
        Profile profile = text_is(name, "fast") ? PROFILE_FAST : PROFILE_PAPER;
        return measure_profile(options, profile, &cost, error);
    }
    return error_fail(error, "", "there is no measure called %s", options->measure);
}

static bool parse_count(const char *text, uint32_t *count) {
    char *end = NULL;
    long value = strtol(text, &end, 10);
    *count = (uint32_t)value;
    return *end == '\0' && value > 0 && value <= INT32_MAX / TENTH;
}

static bool parse_options(int argc, char **argv, Options *options) {
    static const struct option known[] = {
        {"jobs", required_argument, NULL, 0},     {"every", required_argument, NULL, 1},
        {"passes", required_argument, NULL, 2},   {"epochs", required_argument, NULL, 3},
        {"export", required_argument, NULL, 'x'}, {NULL, 0, NULL, 0},
    };
    uint32_t *counts[] = {&options->jobs, &options->every, &options->passes, &options->epochs};
    for (int code; (code = getopt_long(argc, argv, "", known, NULL)) >= 0;) {
        if (code == 'x') {
            options->export = optarg;
        } else if ((size_t)code >= COUNT_OF(counts) || !parse_count(optarg, counts[code])) {
            return false;
        }
    }
    if (argc - optind != 2) {
        return false;
    }
    options->measure = argv[optind];
    options->folder = argv[optind + 1];
    return true;
}

int main(int argc, char **argv) {
    Options options = {.jobs = parallel_cores(), .every = 1};
    if (!parse_options(argc, argv, &options)) {
        (void)fputs(USAGE, stderr);
        return 2;
    }
    printf("%s kernels, OpenBLAS for %s, %u jobs\n", kernels_best()->name, openblas_get_corename(),
           options.jobs);
    Error error;
    if (!measure(&options, &error)) {
        (void)fprintf(stderr, "learn_bench: %s\n", error.message);
        return 2;
    }
    return 0;
}

/* Stochastic gradient descent, a window at a time: all terms of the window meet all nodes on the
 * center's path, which makes three small matrix products out of many vector operations.
 *
 * The corpus is cut into pieces, shuffled anew in each pass. In a round, SHARDS pieces are trained
 * apart, each on overlays of its own, which are then averaged. */
#include "learn/embedding/skipgram.h"

#include "base/parallel.h"
#include "base/random.h"
#include "learn/embedding/overlay.h"

enum { SHARDS = 8, PIECE_TOKENS = 1024 };

/* The tokens of one step, the center among them. Their gradients add up, so a wider window takes
 * several steps: in a single one it would overshoot, and the vectors would grow without bound. */
enum { MAX_CONTEXT = 21 };

/* The rate falls in a straight line between these, as in word2vec. */
static const double FIRST_RATE = 0.025;
static const double LAST_RATE = 0.0001;

_Static_assert((int)HUFFMAN_MAX_PATH <= (int)UPDATE_BOTH_ROWS, "a path must fit the kernel");

typedef struct {
    Range file;
    Range centers;
} Piece;

typedef struct {
    const Corpora *corpora;
    const LearnSettings *settings;
    const ComputeContext *compute;
    const Huffman *tree;
    Array(Piece) pieces;
    Overlay embeddings[SHARDS];
    Overlay nodes[SHARDS];
    uint32_t pass;
    uint32_t pieces_done;           /* in this pass, before this round */
    uint32_t shards;                /* in this round */
    uint32_t longest_first[SHARDS]; /* those shards, so that the threads finish together */
} Trainer;

/* One step's operands. A term that the window holds twice has one row, of weight 2. */
typedef struct {
    float *context[MAX_CONTEXT];
    float weights[MAX_CONTEXT];
    uint32_t context_count;
    float *path[HUFFMAN_MAX_PATH];
    float signs[HUFFMAN_MAX_PATH]; /* 1 for a right turn, -1 for a left one */
    uint32_t path_count;
    float steps[MAX_CONTEXT * HUFFMAN_MAX_PATH + PANEL];
} Window;

static void gather_context(Window *window, Overlay *embeddings, const uint32_t *tokens, Range span,
                           uint32_t center) {
    uint32_t count = 0;
    for (uint32_t at = span.first; at < span.first + span.count; at++) {
        if (at == center) {
            continue;
        }
        float *row = overlay_row(embeddings, tokens[at]);
        uint32_t place = count;
        for (uint32_t i = 0; i < count; i++) {
            place = window->context[i] == row ? i : place;
        }
        window->context[count] = row;
        window->weights[count] = 0;
        window->weights[place] += 1;
        count += place == count;
    }
    window->context_count = count;
}

static void gather_path(Window *window, Overlay *nodes, const Huffman *tree, uint32_t term) {
    Range path = tree->paths.items[term];
    for (uint32_t i = 0; i < path.count; i++) {
        Turn turn = tree->turns.items[path.first + i];
        window->path[i] = overlay_row(nodes, turn.node);
        window->signs[i] = turn.right ? 1 : -1;
    }
    window->path_count = path.count;
}

/* The log-likelihood's slope in a score s is right - sigmoid(s) = (sign - tanh(s / 2)) / 2. */
static void descend(Window *window, const Kernels *kernels, uint32_t width, float rate) {
    Rows context = {window->context, window->context_count};
    Rows path = {window->path, window->path_count};
    uint32_t padded = matrix_width(context.count * path.count);
    kernels->dots(context, path, width, window->steps);
    kernels->add_scaled(window->steps, window->steps, -0.5F, padded);
    kernels->tanh(window->steps, padded);
    float *step = window->steps;
    for (uint32_t i = 0; i < context.count; i++) {
        float scale = rate * window->weights[i] / 2;
        for (uint32_t j = 0; j < path.count; j++, step++) {
            *step = scale * (window->signs[j] - *step);
        }
    }
    kernels->update_both(context, path, width, window->steps);
}

static float current_rate(const Trainer *trainer) {
    double passes = trainer->pass + (double)trainer->pieces_done / trainer->pieces.count;
    return (float)(FIRST_RATE + (LAST_RATE - FIRST_RATE) * passes / trainer->settings->passes);
}

static uint64_t pass_key(const Trainer *trainer) {
    return random_mix(trainer->settings->seed) + trainer->pass;
}

static uint32_t piece_of(const Trainer *trainer, uint32_t shard) {
    return random_permuted(pass_key(trainer), trainer->pieces_done + shard, trainer->pieces.count);
}

static void train_shard(void *context, uint32_t item, __attribute__((unused)) uint32_t thread) {
    Trainer *trainer = context;
    uint32_t shard = trainer->longest_first[item];
    uint32_t number = piece_of(trainer, shard);
    Piece piece = trainer->pieces.items[number];
    Random random = {random_mix(random_mix(pass_key(trainer)) + number)};
    const uint32_t *tokens = trainer->corpora->tokens.items;
    Overlay *embeddings = &trainer->embeddings[shard];
    float rate = current_rate(trainer);
    Window window = {0};
    for (uint32_t i = 0; i < piece.centers.count && !compute_stopped(trainer->compute); i++) {
        uint32_t center = piece.centers.first + i;
        /* A random reach gives near terms more weight. */
        uint32_t reach = 1 + random_below(&random, trainer->settings->window);
        Range span = range_around(piece.file, center, reach);
        gather_path(&window, &trainer->nodes[shard], trainer->tree, tokens[center]);
        for (uint32_t done = 0; done < span.count; done += MAX_CONTEXT) {
            Range part = {span.first + done, MIN(span.count - done, MAX_CONTEXT)};
            gather_context(&window, embeddings, tokens, part, center);
            descend(&window, trainer->compute->kernels, embeddings->copies.width, rate);
        }
    }
}

static uint32_t length_of(const Trainer *trainer, uint32_t shard) {
    return trainer->pieces.items[piece_of(trainer, shard)].centers.count;
}

static uint32_t next_round(void *context) {
    Trainer *trainer = context;
    overlays_merge(trainer->embeddings, trainer->shards, trainer->compute->kernels);
    overlays_merge(trainer->nodes, trainer->shards, trainer->compute->kernels);
    trainer->pieces_done += trainer->shards;
    trainer->shards = compute_stopped(trainer->compute)
                          ? 0
                          : MIN(SHARDS, trainer->pieces.count - trainer->pieces_done);
    uint32_t *order = trainer->longest_first;
    for (uint32_t shard = 0; shard < trainer->shards; shard++) {
        uint32_t at = shard;
        for (; at > 0 && length_of(trainer, order[at - 1]) < length_of(trainer, shard); at--) {
            order[at] = order[at - 1];
        }
        order[at] = shard;
    }
    return trainer->shards;
}

static void train_pass(Trainer *trainer) {
    const ComputeContext *compute = trainer->compute;
    progress_report(compute->progress, MESSAGE_STATUS, PHASE_LEARN,
                    "embedding terms, pass %u of %u", trainer->pass + 1, trainer->settings->passes);
    trainer->pieces_done = 0;
    parallel_rounds(MIN(compute->jobs, SHARDS), next_round, train_shard, trainer);
}

static void cut_pieces(Trainer *trainer) {
    Ranges cuts = {0};
    array_each(file, &trainer->corpora->files) {
        cuts.count = 0;
        ranges_cut(&cuts, file->tokens, PIECE_TOKENS);
        array_each(cut, &cuts) {
            array_push(&trainer->pieces, (Piece){file->tokens, *cut});
        }
    }
    array_free(&cuts);
}

static Matrix random_embeddings(uint32_t terms, const LearnSettings *settings) {
    Matrix embeddings = matrix_zeroed(terms, settings->dimensions);
    Random random = {settings->seed};
    for (uint32_t term = 0; term < terms; term++) {
        float *row = matrix_row(&embeddings, term);
        for (uint32_t i = 0; i < settings->dimensions; i++) {
            row[i] = (float)((2 * random_unit(&random) - 1) / settings->dimensions);
        }
    }
    return embeddings;
}

SkipGram skipgram_train(const Corpora *corpora, const LearnSettings *settings,
                        const ComputeContext *compute) {
    uint32_t terms = corpora->vocabulary.count;
    SkipGram skipgram = {.embeddings = random_embeddings(terms, settings),
                         .nodes = matrix_zeroed(terms, settings->dimensions),
                         .tree = huffman_build(corpora)};
    Trainer trainer = {
        .corpora = corpora, .settings = settings, .compute = compute, .tree = &skipgram.tree};
    cut_pieces(&trainer);
    for (uint32_t shard = 0; shard < SHARDS; shard++) {
        trainer.embeddings[shard] = overlay_over(&skipgram.embeddings);
        trainer.nodes[shard] = overlay_over(&skipgram.nodes);
    }
    for (; trainer.pass < settings->passes && !compute_stopped(compute); trainer.pass++) {
        train_pass(&trainer);
    }
    for (uint32_t shard = 0; shard < SHARDS; shard++) {
        overlay_free(&trainer.embeddings[shard]);
        overlay_free(&trainer.nodes[shard]);
    }
    array_free(&trainer.pieces);
    return skipgram;
}

void skipgram_free(SkipGram *skipgram) {
    matrix_free(&skipgram->embeddings);
    matrix_free(&skipgram->nodes);
    huffman_free(&skipgram->tree);
}

#include "learn/context/context_model.h"

#include <math.h>

#include "base/parallel.h"
#include "learn/context/examples.h"
#include "learn/context/features.h"

/* The score of a candidate of which the model knows nothing. */
#define UNKNOWN (-INFINITY)

ContextModel context_model_open(const Model *model, const Matrix *weights) {
    ContextModel context = {.index = token_index_build(model), .weights = weights};
    context.counts = pattern_counts_build(&context.index);
    return context;
}

void context_model_free(ContextModel *context) {
    token_index_free(&context->index);
    pattern_counts_free(&context->counts);
}

/* The sum of the features' weights. */
static float score_of(const Matrix *weights, const Features *features) {
    float score = 0;
    for (uint32_t i = 0; i < features->count; i++) {
        score += weights->values[features->hashes[i] & (weights->width - 1)];
    }
    return score;
}

/* Each unknown candidate gets a probability of 1 / count, and the others a softmax of the rest. */
static void scores_to_costs(float *values, uint32_t count) {
    float highest = UNKNOWN;
    for (uint32_t i = 0; i < count; i++) {
        highest = MAX(highest, values[i]);
    }
    float sum = 0;
    float known = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!isinf(values[i])) {
            sum += expf(values[i] - highest);
            known++;
        }
    }
    float even = logf((float)MAX(count, 1));
    float shift = known > 0 ? logf(sum / known) : 0;
    for (uint32_t i = 0; i < count; i++) {
        values[i] = even + (isinf(values[i]) ? 0 : highest - values[i] + shift);
    }
}

void context_model_name_costs(const ContextModel *context, uint32_t statement, Span span,
                              const Symbol *names, uint32_t count, float *costs) {
    Hole hole = context->weights ? hole_of(&context->index, statement, span) : (Hole){0};
    Features features;
    for (uint32_t i = 0; i < count; i++) {
        costs[i] = UNKNOWN;
        if (context->weights) {
            features_of_name(&hole, &context->counts, names[i], &features);
            costs[i] = score_of(context->weights, &features);
        }
    }
    scores_to_costs(costs, count);
}

void context_model_statement_costs(const ContextModel *context, uint32_t statement, Span span,
                                   const uint32_t *candidates, uint32_t count, float *costs) {
    const TokenIndex *index = &context->index;
    Hole hole = context->weights ? hole_of(index, statement, span) : (Hole){0};
    Features features;
    for (uint32_t i = 0; i < count; i++) {
        costs[i] = UNKNOWN;
        if (context->weights && index->copies_of.items[candidates[i]] != NONE) {
            features_of_statement(
                &hole, &index->copies.items[index->copies_of.items[candidates[i]]], &features);
            costs[i] = score_of(context->weights, &features);
        }
    }
    scores_to_costs(costs, count);
}

/* Training is AdaGrad on the cross-entropy of a softmax over each example's alternatives. Finding
 * the features takes most of the time and needs no weights, so threads do that for a batch of
 * examples, and one thread then takes the steps in order. */
enum { BATCH = 128, WEIGHTS_PER_EXAMPLE = 16, LEAST_WEIGHTS = 1 << 12, MOST_WEIGHTS = 1 << 20 };

static const float RATE = 0.1F;

/* Added to each sum of squared gradients, so that a feature seen once takes a small step. */
static const float FIRST_SQUARES = 1;

/* An alternative with a smaller gradient changes nothing, which spares most of the steps. */
static const float LEAST_GRADIENT = 0.002F;

typedef struct {
    Alternatives alternatives;
    Features features[MOST_ALTERNATIVES];
} Prepared;

typedef struct {
    Examples examples;
    const PatternCounts *counts;
    const ComputeContext *compute;
    Matrix weights;
    float *squares;
    uint64_t pass_key;
    uint32_t done; /* examples of this pass before this batch */
    uint32_t batch_size;
    Prepared *batch;
} Trainer;

static void prepare(void *context, uint32_t item, __attribute__((unused)) uint32_t thread) {
    const Trainer *trainer = context;
    const Examples *examples = &trainer->examples;
    uint32_t number =
        random_permuted(trainer->pass_key, trainer->done + item, examples->items.count);
    const Example *example = &examples->items.items[number];
    Random random = {random_mix(random_mix(trainer->pass_key) + number)};
    Prepared *prepared = &trainer->batch[item];
    prepared->alternatives = examples_draw(examples, example, &random);
    if (prepared->alternatives.count == 1) {
        prepared->alternatives.count = 0;
        return;
    }
    Hole hole = hole_of(examples->index, example->statement, example->span);
    for (uint32_t i = 0; i < prepared->alternatives.count; i++) {
        uint32_t alternative = prepared->alternatives.items[i];
        if (example->kind == EXAMPLE_STATEMENT) {
            features_of_statement(&hole, &examples->index->copies.items[alternative],
                                  &prepared->features[i]);
        } else {
            features_of_name(&hole, trainer->counts, alternative, &prepared->features[i]);
        }
    }
}

static void step(Trainer *trainer, const Features *features, float gradient) {
    for (uint32_t i = 0; i < features->count; i++) {
        uint32_t at = features->hashes[i] & (trainer->weights.width - 1);
        trainer->squares[at] += gradient * gradient;
        trainer->weights.values[at] -=
            RATE * gradient / sqrtf(FIRST_SQUARES + trainer->squares[at]);
    }
}

static void descend(Trainer *trainer, const Prepared *prepared) {
    const Alternatives *alternatives = &prepared->alternatives;
    float shares[MOST_ALTERNATIVES];
    float highest = -INFINITY;
    for (uint32_t i = 0; i < alternatives->count; i++) {
        shares[i] = score_of(&trainer->weights, &prepared->features[i]);
        highest = MAX(highest, shares[i]);
    }
    float sum = 0;
    for (uint32_t i = 0; i < alternatives->count; i++) {
        shares[i] = alternatives->weights[i] * expf(shares[i] - highest);
        sum += shares[i];
    }
    for (uint32_t i = 0; i < alternatives->count; i++) {
        float gradient = shares[i] / sum - (float)(i == 0);
        if (fabsf(gradient) >= LEAST_GRADIENT) {
            step(trainer, &prepared->features[i], gradient);
        }
    }
}

static uint32_t next_batch(void *context) {
    Trainer *trainer = context;
    for (uint32_t i = 0; i < trainer->batch_size; i++) {
        descend(trainer, &trainer->batch[i]);
    }
    trainer->done += trainer->batch_size;
    trainer->batch_size = compute_stopped(trainer->compute)
                              ? 0
                              : MIN(BATCH, trainer->examples.items.count - trainer->done);
    return trainer->batch_size;
}

Matrix context_weights_train(const TokenIndex *index, const PatternCounts *counts,
                             const LearnSettings *settings, const ComputeContext *compute) {
    Trainer trainer = {.examples = examples_collect(index), .counts = counts, .compute = compute};
    uint32_t size = LEAST_WEIGHTS;
    while (size < MOST_WEIGHTS && size / WEIGHTS_PER_EXAMPLE < trainer.examples.items.count) {
        size *= 2;
    }
    trainer.weights = matrix_zeroed(1, size);
    trainer.squares = memory_zeroed(size, sizeof(float));
    trainer.batch = memory_zeroed(BATCH, sizeof(Prepared));
    for (uint32_t pass = 0; pass < settings->context_passes && !compute_stopped(compute); pass++) {
        progress_report(compute->progress, MESSAGE_STATUS, PHASE_LEARN,
                        "learning contexts, pass %u of %u", pass + 1, settings->context_passes);
        trainer.pass_key = random_mix(settings->seed) + pass;
        trainer.done = 0;
        parallel_rounds(compute->jobs, next_batch, prepare, &trainer);
    }
    free(trainer.batch);
    free(trainer.squares);
    examples_free(&trainer.examples);
    return trainer.weights;
}

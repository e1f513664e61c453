/* A binary heap of candidates that is filled lazily. A point is expanded, which means that every
 * operator offers its edits for it, only when one of those could be the cheapest candidate. */
#include "search/ranking/queue.h"

#include <math.h>

#include "java/rewriting/change.h"
#include "learn/lexical/trigrams.h"
#include "model/scope.h"
#include "search/ingredients/ingredients.h"
#include "search/ingredients/neighbours.h"
#include "search/ingredients/similar_methods.h"
#include "search/operators/operators.h"
#include "search/operators/reverts.h"

struct Queue {
    const SearchContext *context;
    Fitter *fitter;
    SimilarMethods *similar_methods;
    Trigrams trigrams;
    Neighbours points; /* statements, the cheapest first; `distance` is the cost */
    uint32_t expanded; /* how many of them have been expanded */
    Candidates heap;
    Change change;
    Arena arena;
};

static double point_suspiciousness(const SearchContext *context, const Point *point) {
    return pow(point->score, context->weights->suspiciousness_power) *
           (context_has(context, FEATURE_CLUES) ? point->clues : 1);
}

static double share_of(const Weights *weights, Relation relation) {
    const float shares[RELATIONS] = {weights->unrelated_share, weights->near_share,
                                     weights->dependent_share, weights->changed_share};
    return shares[relation];
}

/* The points of each relation to a breaking change divide its share by their suspiciousness. */
static void cost_points(Queue *queue) {
    const SearchContext *context = queue->context;
    double sums[RELATIONS] = {0};
    double shares = 0;
    array_each(point, context->points) {
        shares += sums[point->relation] > 0 ? 0 : share_of(context->weights, point->relation);
        sums[point->relation] += point_suspiciousness(context, point);
    }
    array_each(point, context->points) {
        double cost = log(sums[point->relation] / point_suspiciousness(context, point)) +
                      log(shares / share_of(context->weights, point->relation));
        array_push(&queue->points, (Neighbour){(float)cost, point->statement});
    }
    neighbours_sort(&queue->points);
}

static bool precedes(const Candidate *a, const Candidate *b) {
    return a->cost != b->cost ? a->cost < b->cost : a->identity < b->identity;
}

static void heap_push(Candidates *heap, Candidate candidate) {
    array_push(heap, candidate);
    uint32_t at = heap->count - 1;
    for (; at > 0 && precedes(&candidate, &heap->items[(at - 1) / 2]); at = (at - 1) / 2) {
        heap->items[at] = heap->items[(at - 1) / 2];
    }
    heap->items[at] = candidate;
}

static void enqueue_revert(void *receiver, const Patch *patch, float cost) {
    Queue *queue = receiver;
    Candidate candidate = {*patch, patch_identity(queue->context->model, *patch), .cost = cost};
    heap_push(&queue->heap, candidate_copy(&candidate, &queue->arena));
}

Queue *queue_new(const SearchContext *context, Fitter *fitter) {
    Queue *queue = memory_zeroed(1, sizeof(Queue));
    *queue = (Queue){.context = context,
                     .fitter = fitter,
                     .similar_methods = similar_methods_new(context),
                     .trigrams = trigrams_count(context->model)};
    cost_points(queue);
    if (context->clues->regression && context_has(context, FAMILY_HISTORY)) {
        reverts_offer(context, enqueue_revert, queue);
    }
    return queue;
}

void queue_free(Queue *queue) {
    if (queue) {
        similar_methods_free(queue->similar_methods);
        trigrams_free(&queue->trigrams);
        array_free(&queue->points);
        array_free(&queue->heap);
        change_free(&queue->change);
        arena_free(&queue->arena);
        free(queue);
    }
}

void queue_pop(Queue *queue) {
    Candidates *heap = &queue->heap;
    Candidate last = heap->items[--heap->count];
    uint32_t at = 0;
    for (uint32_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && precedes(&heap->items[child + 1], &heap->items[child]);
        if (!precedes(&heap->items[child], &last)) {
            break;
        }
        heap->items[at] = heap->items[child];
    }
    heap->items[at] = last;
}

/* Receives an edit from an operator, and adds the costs of its point and of its text. */
static void enqueue(void *receiver, const Patch *patch, float cost) {
    Queue *queue = receiver;
    const SearchContext *context = queue->context;
    const Edit *edit = patch->items;
    change_of(context->model, edit, &queue->change);
    if (!context_has(context, edit->family) || change_is_empty(edit, &queue->change) ||
        (patch->count > 1 && !context_has(context, FEATURE_MULTI_EDIT))) {
        return;
    }
    cost = MAX(cost, context->weights->least_edit_cost) +
           queue->points.items[queue->expanded].distance;
    if (context_has(context, FEATURE_NATURALNESS)) {
        cost +=
            context->weights->surprisal *
            trigrams_mean_surprisal(&queue->trigrams, model_source_of(context->model, edit->point),
                                    queue->change.removed, &queue->change.added);
    }
    if (cost <= QUEUE_CEILING) {
        uint64_t identity =
            patch->count == 1 ? queue->change.identity : patch_identity(context->model, *patch);
        heap_push(&queue->heap,
                  candidate_copy(&(Candidate){*patch, identity, .cost = cost}, &queue->arena));
    }
}

/* A loop's header sees the loop's own variables, as its body does. */
static uint32_t scope_of_values(const Model *model, uint32_t point) {
    const Statement *statement = &model->statements.items[point];
    bool has_body = statement->kind == STATEMENT_LOOP && point + 1 < model->statements.count &&
                    statement[1].parent == point;
    return statement[has_body].scope_before;
}

#define LIST_OPERATOR(function) function,
static void (*const OPERATORS[])(Site *) = {REPAIR_OPERATORS(LIST_OPERATOR)};

static void expand_point(Queue *queue) {
    const Weights *weights = queue->context->weights;
    const Model *model = queue->context->model;
    Neighbour point = queue->points.items[queue->expanded];
    Site site = {.context = queue->context,
                 .model = model,
                 .weights = weights,
                 .point = point.index,
                 .statement = &model->statements.items[point.index],
                 .scope = scope_of_values(model, point.index),
                 .budget = QUEUE_CEILING - point.distance,
                 .enqueue = enqueue,
                 .receiver = queue};
    range_each(i, site.statement->expressions) {
        const Expression *value = &model->expressions.items[i];
        if (value->statement == site.point && value->kind != EXPRESSION_CLOSURE) {
            array_push(&site.values, i);
        }
    }
    site.value_cost =
        weights->value_count * logf(1 + (float)site.values.count / weights->value_count_scale);
    scope_variables(model, site.scope, USE_VARIABLE, &site.variables);
    ingredients_collect(&site, queue->fitter,
                        similar_methods_of(queue->similar_methods, site.point));
    for (size_t i = 0; i < COUNT_OF(OPERATORS); i++) {
        OPERATORS[i](&site);
    }
    for (IngredientKind kind = 0; kind < INGREDIENT_KINDS; kind++) {
        array_free(&site.ingredients[kind]);
    }
    array_free(&site.variables);
    array_free(&site.values);
    arena_free(&site.arena);
    queue->expanded++;
}

const Candidate *queue_peek(Queue *queue) {
    while (queue->expanded < queue->points.count &&
           queue->points.items[queue->expanded].distance +
                   queue->context->weights->least_edit_cost <=
               (queue->heap.count > 0 ? queue->heap.items[0].cost : QUEUE_CEILING)) {
        expand_point(queue);
    }
    return queue->heap.count > 0 ? queue->heap.items : NULL;
}

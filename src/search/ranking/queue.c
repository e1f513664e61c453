/* A binary heap of candidates that is filled lazily. A point is expanded, which means that every
 * operator offers its edits for it, only when one of those could be the cheapest candidate. */
#include "search/ranking/queue.h"

#include "model/initializer_model.h"
#include "search/ingredients/similar_methods.h"
#include "search/operators/operators.h"
#include "search/operators/reverts.h"
#include "search/ranking/edit_traits.h"
#include "search/ranking/fitted_costs.h"
#include "search/ranking/initializer_costs.h"
#include "search/ranking/point_costs.h"

/* An edit of an initial value takes a compilation of its own. After the first few, it must wait for
 * so many other candidates, and grows costlier meanwhile. */
enum { FREE_INITIAL_VALUES = 24, OTHERS_PER_INITIAL_VALUE = 50 };
static const float WAITING_COST = 0.5F;

/* The fitted costs come from commits, whose fixes differ from those of faults that a test exposes.
 * So they get only this share, and the judged costs the rest. scripts/fit-costs reads it. */
static const float FITTED_SHARE = 0.6F;

/* Places of one model, the cheapest first. */
typedef struct {
    SearchContext context;
    Neighbours points; /* `distance` is the cost */
    uint32_t expanded; /* how many of them have been expanded */
} Places;

struct Queue {
    const SearchContext *context;
    Fitter *fitter;
    SimilarMethods *similar_methods;
    MemberIndex members;
    TraitFinder traits;
    FittedCosts fitted;
    Places statements;
    Places initializers;
    const Places *expanding;
    Model initializer_model;
    Candidates heap;
    uint64_t taken;
    uint64_t initial_values_taken;
    Change change;
    Arena arena;
};

static bool precedes(const Candidate *a, const Candidate *b) {
    return candidates_compare(a, b) < 0;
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
                     .members = member_index_new(context->model, context->weights),
                     .traits = trait_finder_new(context->model),
                     .fitted = fitted_costs_new(FITTED_WEIGHTS, FITTED_WEIGHT_COUNT),
                     .statements.context = *context,
                     .initializers.context = *context,
                     .initializer_model = initializer_model_new(context->model)};
    queue->initializers.context.model = &queue->initializer_model;
    point_costs_of_statements(context, &queue->statements.points);
    initializer_costs(context, &queue->statements.points, &queue->initializers.points, NULL);
    if (context->clues->regression && context_has(context, FAMILY_HISTORY)) {
        reverts_offer(context, enqueue_revert, queue);
    }
    return queue;
}

void queue_free(Queue *queue) {
    if (queue) {
        similar_methods_free(queue->similar_methods);
        member_index_free(&queue->members);
        trait_finder_free(&queue->traits);
        fitted_costs_free(&queue->fitted);
        array_free(&queue->statements.points);
        array_free(&queue->initializers.points);
        initializer_model_free(&queue->initializer_model);
        array_free(&queue->heap);
        change_free(&queue->change);
        arena_free(&queue->arena);
        free(queue);
    }
}

static void heap_pop(Candidates *heap) {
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

void queue_pop(Queue *queue) {
    queue->taken++;
    queue->initial_values_taken += queue->heap.items->patch.items->is_initial_value;
    heap_pop(&queue->heap);
}

/* Real fixes say nothing of the code before a breaking change, so its costs are not fitted. */
static float cost_of_edit(Queue *queue, const SearchContext *context, const Edit *edit,
                          float judged) {
    if (edit->family != FAMILY_HISTORY && context_has(context, FEATURE_FITTED_COSTS)) {
        const Traits *traits = edit_traits(&queue->traits, context, edit, &queue->change, judged);
        return judged + FITTED_SHARE * fitted_cost(&queue->fitted, traits) +
               (1 - FITTED_SHARE) * context->weights->surprisal * queue->traits.surprisal;
    }
    if (!context_has(context, FEATURE_NATURALNESS)) {
        return judged;
    }
    return judged + context->weights->surprisal *
                        trigrams_mean_surprisal(&queue->traits.trigrams,
                                                model_source_of(context->model, edit->point),
                                                queue->change.removed, &queue->change.added);
}

/* Receives an edit from an operator, and adds the costs of its point and of its traits. */
static void enqueue(void *receiver, const Patch *patch, float cost) {
    Queue *queue = receiver;
    const Places *places = queue->expanding;
    const SearchContext *context = &places->context;
    const Edit *edit = patch->items;
    change_of(context->model, edit, &queue->change);
    if (!context_has(context, edit->family) || change_is_empty(edit, &queue->change) ||
        (patch->count > 1 && !context_has(context, FEATURE_MULTI_EDIT))) {
        return;
    }
    cost = MAX(cost_of_edit(queue, context, edit, cost), context->weights->least_edit_cost) +
           places->points.items[places->expanded].distance;
    if (cost > QUEUE_CEILING) {
        return;
    }
    Candidate candidate = {
        *patch, patch->count == 1 ? queue->change.identity : patch_identity(context->model, *patch),
        .cost = cost};
    Edit of_text = edit_of_text(edit_source(context->model, edit), edit->span, edit->text);
    if (places == &queue->initializers) {
        of_text.family = edit->family;
        of_text.kind = edit->kind;
        of_text.is_initial_value = true;
        candidate.patch = (Patch){&of_text, 1};
    }
    heap_push(&queue->heap, candidate_copy(&candidate, &queue->arena));
}

/* Expands the next place if one of its edits could be the cheapest candidate. */
static bool expand_next(Queue *queue, Places *places) {
    float limit = queue->heap.count > 0 ? queue->heap.items[0].cost : QUEUE_CEILING;
    if (places->expanded == places->points.count ||
        places->points.items[places->expanded].distance + queue->context->weights->least_edit_cost >
            limit) {
        return false;
    }
    Neighbour point = places->points.items[places->expanded];
    Site site = {.context = &places->context,
                 .members = &queue->members,
                 .names = &queue->traits.names,
                 .point = point.index,
                 .budget = QUEUE_CEILING - point.distance,
                 .enqueue = enqueue,
                 .receiver = queue};
    queue->expanding = places;
    if (places == &queue->initializers) {
        operators_offer_for_values(site);
    } else {
        operators_offer(site, queue->fitter,
                        similar_methods_of(queue->similar_methods, site.point));
    }
    places->expanded++;
    return true;
}

static bool delay_first(Queue *queue) {
    if (queue->heap.count == 0 || !queue->heap.items->patch.items->is_initial_value ||
        queue->initial_values_taken <
            FREE_INITIAL_VALUES + queue->taken / OTHERS_PER_INITIAL_VALUE ||
        queue->heap.items->cost + WAITING_COST > QUEUE_CEILING) {
        return false;
    }
    Candidate first = *queue->heap.items;
    first.cost += WAITING_COST;
    heap_pop(&queue->heap);
    heap_push(&queue->heap, first);
    return true;
}

const Candidate *queue_peek(Queue *queue) {
    while (expand_next(queue, &queue->statements) || expand_next(queue, &queue->initializers) ||
           delay_first(queue)) {
    }
    return queue->heap.count > 0 ? queue->heap.items : NULL;
}

void queue_list_at(const Queue *queue, uint32_t point, float limit, Candidates *candidates) {
    array_each(candidate, &queue->heap) {
        if (candidate->patch.items->point == point && candidate->cost <= limit) {
            array_push(candidates, *candidate);
        }
    }
    array_sort(candidates, candidates_compare);
}

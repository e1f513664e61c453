/* The autoencoder and TF-IDF each rank all executables, and the two rankings are merged by
 * reciprocal rank fusion: each gives an executable a vote of weight / (offset + rank). Being in the
 * point's class or package adds a further vote, so near code tends to come before far code. */
#include <math.h>

#include "search/ingredients/similar_methods.h"

#include "learn/lexical/tfidf.h"
#include "search/ingredients/neighbours.h"
#include "search/ingredients/pool.h"

struct SimilarMethods {
    const SearchContext *context;
    TfIdf *tfidf;
    Array(Indices) orders;
    Map order_of; /* by member */
};

SimilarMethods *similar_methods_new(const SearchContext *context) {
    SimilarMethods *similar_methods = memory_zeroed(1, sizeof(SimilarMethods));
    *similar_methods = (SimilarMethods){.context = context, .tfidf = tfidf_new(context->model)};
    return similar_methods;
}

void similar_methods_free(SimilarMethods *similar_methods) {
    if (similar_methods) {
        array_each(order, &similar_methods->orders) {
            array_free(order);
        }
        array_free(&similar_methods->orders);
        map_free(&similar_methods->order_of);
        tfidf_free(similar_methods->tfidf);
        free(similar_methods);
    }
}

static void add_rank_votes(Neighbours *ranking, float weight, float rank_offset, float *votes) {
    neighbours_sort(ranking);
    for (uint32_t i = 0; i < ranking->count; i++) {
        votes[ranking->items[i].index] += weight / (rank_offset + (float)i);
    }
    ranking->count = 0;
}

static void add_similarity_votes(const SimilarMethods *similar_methods, uint32_t own,
                                 float *votes) {
    const Weights *weights = similar_methods->context->weights;
    const SearchContext *context = similar_methods->context;
    uint32_t count = context->model->executables.count;
    Neighbours ranking = {0};
    if (context_has(context, FEATURE_AUTOENCODER)) {
        neighbours_find(context->model, context->learned, SUBJECT_METHOD, own, &ranking);
        add_rank_votes(&ranking, weights->autoencoder_vote, weights->rank_offset, votes);
    }
    float *distances = memory_zeroed(count, sizeof(float));
    tfidf_distances(similar_methods->tfidf, own, distances);
    for (uint32_t i = 0; context_has(context, FEATURE_TFIDF) && i < count; i++) {
        array_push(&ranking, (Neighbour){distances[i], i});
    }
    add_rank_votes(&ranking, weights->tfidf_vote, weights->rank_offset, votes);
    votes[own] = INFINITY;
    free(distances);
    array_free(&ranking);
}

static Indices make_order(const SimilarMethods *similar_methods, uint32_t statement) {
    const Weights *weights = similar_methods->context->weights;
    const Model *model = similar_methods->context->model;
    float *votes = memory_zeroed(model->executables.count + 1, sizeof(float));
    if (model->statements.items[statement].executable != NONE) {
        add_similarity_votes(similar_methods, model->statements.items[statement].executable, votes);
    }
    Neighbours ranking = {0};
    for (uint32_t i = 0; i < model->executables.count; i++) {
        Range statements = model->executables.items[i].statements;
        Scope nearest = SCOPE_LOCAL;
        while (statements.count > 0 && pool_region(model, statements.first, nearest) !=
                                           pool_region(model, statement, nearest)) {
            nearest++;
        }
        votes[i] += nearest == SCOPE_LOCAL     ? weights->same_class_vote
                    : nearest == SCOPE_PACKAGE ? weights->same_package_vote
                                               : 0;
        if (statements.count > 0 && nearest <= similar_methods->context->settings.scope) {
            array_push(&ranking, (Neighbour){-votes[i], i});
        }
    }
    neighbours_sort(&ranking);
    Indices order = {0};
    array_each(neighbour, &ranking) {
        array_push(&order, neighbour->index);
    }
    array_free(&ranking);
    free(votes);
    return order;
}

Indices similar_methods_of(SimilarMethods *similar_methods, uint32_t statement) {
    uint32_t member = similar_methods->context->model->statements.items[statement].member;
    if (map_get(&similar_methods->order_of, member) == NONE) {
        map_put(&similar_methods->order_of, member, similar_methods->orders.count);
        array_push(&similar_methods->orders, make_order(similar_methods, statement));
    }
    return similar_methods->orders.items[map_get(&similar_methods->order_of, member)];
}

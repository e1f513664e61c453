/* Each measure ranks all executables, and the ranks are fused by their reciprocals. The same class,
 * and less so the same package, count as further votes, which is how the scope widens by itself. */
#include "search/kin.h"

#include "learn/lexical.h"
#include "search/neighbours.h"
#include "search/pool.h"

static const float RANK_OFFSET = 3;
static const float AUTOENCODER_VOTE = 0.5F;
static const float CLASS_VOTE = 1.0F / 25;
static const float PACKAGE_VOTE = 1.0F / 300;

struct Kin {
    const Brief *brief;
    Lexical *lexical;
    Array(Indices) orders;
    Map order_of; /* by member */
};

Kin *kin_new(const Brief *brief) {
    Kin *kin = memory_zeroed(1, sizeof(Kin));
    *kin = (Kin){.brief = brief, .lexical = lexical_new(brief->model)};
    return kin;
}

void kin_free(Kin *kin) {
    if (kin) {
        array_each(order, &kin->orders) {
            array_free(order);
        }
        array_free(&kin->orders);
        map_free(&kin->order_of);
        lexical_free(kin->lexical);
        free(kin);
    }
}

static void vote(Neighbours *ranking, float weight, float *votes) {
    neighbours_sort(ranking);
    for (uint32_t i = 0; i < ranking->count; i++) {
        votes[ranking->items[i].index] += weight / (RANK_OFFSET + (float)i);
    }
    ranking->count = 0;
}

static void vote_by_likeness(const Kin *kin, uint32_t own, float *votes) {
    const Brief *brief = kin->brief;
    uint32_t count = brief->model->executables.count;
    Neighbours ranking = {0};
    if (brief_has(brief, PART_AUTOENCODER)) {
        neighbours_find(brief->model, brief->learned, SUBJECT_METHOD, own, &ranking);
        vote(&ranking, AUTOENCODER_VOTE, votes);
    }
    float *distances = memory_zeroed(count, sizeof(float));
    lexical_distances(kin->lexical, own, distances);
    for (uint32_t i = 0; brief_has(brief, PART_TFIDF) && i < count; i++) {
        array_push(&ranking, (Neighbour){distances[i], i});
    }
    vote(&ranking, 1, votes);
    votes[own] = 2;
    free(distances);
    array_free(&ranking);
}

static Indices make_order(const Kin *kin, uint32_t statement) {
    const Model *model = kin->brief->model;
    float *votes = memory_zeroed(model->executables.count + 1, sizeof(float));
    if (model->statements.items[statement].executable != NONE) {
        vote_by_likeness(kin, model->statements.items[statement].executable, votes);
    }
    Neighbours ranking = {0};
    for (uint32_t i = 0; i < model->executables.count; i++) {
        Range statements = model->executables.items[i].statements;
        Scope nearest = SCOPE_LOCAL;
        while (statements.count > 0 && pool_region(model, statements.first, nearest) !=
                                           pool_region(model, statement, nearest)) {
            nearest++;
        }
        votes[i] += nearest == SCOPE_LOCAL     ? CLASS_VOTE
                    : nearest == SCOPE_PACKAGE ? PACKAGE_VOTE
                                               : 0;
        if (statements.count > 0 && nearest <= kin->brief->settings.scope) {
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

Indices kin_of(Kin *kin, uint32_t statement) {
    uint32_t member = kin->brief->model->statements.items[statement].member;
    if (map_get(&kin->order_of, member) == NONE) {
        map_put(&kin->order_of, member, kin->orders.count);
        array_push(&kin->orders, make_order(kin, statement));
    }
    return kin->orders.items[map_get(&kin->order_of, member)];
}

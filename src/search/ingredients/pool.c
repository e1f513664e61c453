#include "search/ingredients/pool.h"

#include "base/random.h"
#include "java/syntax/lexer.h"
#include "model/edit.h"
#include "search/ingredients/neighbours.h"

struct Pool {
    const Model *model;
    const Learned *learned;
    Indices distinct;        /* for each ingredient, the first statement that is a copy of it */
    uint32_t *ingredient_of; /* for each statement, an index into `distinct`; NONE if outside */
    Array(Indices) queues;
    Map queue_of; /* indices into `queues`, by SubjectKind and subject */
};

uint64_t pool_region(const Model *model, uint32_t statement, Scope scope) {
    if (scope == SCOPE_LOCAL) {
        return model->statements.items[statement].type;
    }
    return scope == SCOPE_PACKAGE ? model_source_of(model, statement)->package : 0;
}

static uint64_t ingredient_hash(const Model *model, uint32_t index) {
    const Statement *statement = &model->statements.items[index];
    uint64_t hash = lexer_hash(model_statement_text(model, index), 0);
    for (uint32_t i = 0; i < statement->uses.count; i++) {
        const Use *use = &model->uses.items[statement->uses.first + i];
        if (use_is_free(use, statement->span) && use->kind != USE_METHOD) {
            Symbol meaning =
                use_is_variable(use) ? model->value_types.items[use->type].name : use->owner;
            hash = random_mix(hash + meaning);
        }
    }
    return hash;
}

Pool *pool_new(const Model *model, const Learned *learned, const Points *points, Scope scope) {
    Pool *pool = memory_zeroed(1, sizeof(Pool));
    *pool = (Pool){.model = model, .learned = learned};
    pool->ingredient_of = memory_zeroed(model->statements.count + 1, sizeof(uint32_t));
    Map regions = {0};
    Map by_hash = {0};
    array_each(point, points) {
        map_add(&regions, pool_region(model, point->statement, scope));
    }
    for (uint32_t i = 0; i < model->statements.count; i++) {
        pool->ingredient_of[i] = NONE;
        if (map_get(&regions, pool_region(model, i, scope)) == NONE) {
            continue;
        }
        uint64_t hash = ingredient_hash(model, i);
        if (map_get(&by_hash, hash) == NONE) {
            map_put(&by_hash, hash, pool->distinct.count);
            array_push(&pool->distinct, i);
        }
        pool->ingredient_of[i] = map_get(&by_hash, hash);
    }
    map_free(&by_hash);
    map_free(&regions);
    return pool;
}

void pool_free(Pool *pool) {
    if (!pool) {
        return;
    }
    array_each(queue, &pool->queues) {
        array_free(queue);
    }
    array_free(&pool->queues);
    array_free(&pool->distinct);
    map_free(&pool->queue_of);
    free(pool->ingredient_of);
    free(pool);
}

uint32_t pool_size(const Pool *pool) {
    return pool->distinct.count;
}

static void enqueue(const Pool *pool, Range statements, bool *taken, Indices *queue) {
    for (uint32_t i = statements.first; i < statements.first + statements.count; i++) {
        if (pool->ingredient_of[i] != NONE && !taken[pool->ingredient_of[i]]) {
            taken[pool->ingredient_of[i]] = true;
            array_push(queue, i);
        }
    }
}

static Indices make_queue(const Pool *pool, SubjectKind kind, uint32_t own) {
    const Model *model = pool->model;
    Neighbours neighbours = {0};
    neighbours_find(model, pool->learned, kind, own, &neighbours);
    Indices queue = {0};
    bool *taken = memory_zeroed(pool->distinct.count + 1, sizeof(bool));
    enqueue(pool, subject_definition(model, kind, own)->statements, taken, &queue);
    array_each(neighbour, &neighbours) {
        enqueue(pool, subject_definition(model, kind, neighbour->index)->statements, taken, &queue);
    }
    enqueue(pool, (Range){0, model->statements.count}, taken, &queue); /* of initializers */
    free(taken);
    array_free(&neighbours);
    return queue;
}

const uint32_t *pool_queue(Pool *pool, Ordering ordering, uint32_t statement) {
    if (ordering == ORDER_RANDOM) {
        return pool->distinct.items;
    }
    const Statement *point = &pool->model->statements.items[statement];
    SubjectKind kind =
        ordering == ORDER_TYPES || point->executable == NONE ? SUBJECT_TYPE : SUBJECT_METHOD;
    uint32_t own = kind == SUBJECT_TYPE ? point->type : point->executable;
    uint64_t key = (uint64_t)kind << 32 | own;
    if (map_get(&pool->queue_of, key) == NONE) {
        map_put(&pool->queue_of, key, pool->queues.count);
        array_push(&pool->queues, make_queue(pool, kind, own));
    }
    return pool->queues.items[map_get(&pool->queue_of, key)].items;
}

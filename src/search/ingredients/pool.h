/* The ingredients of one scope, and the orders in which a point tries them. Statements that have
 * the same tokens and whose variables have the same types are one ingredient. */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_POOL_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_POOL_H

#include "learn/learn.h"
#include "localize/points.h"
#include "search/strategy.h"

typedef struct Pool Pool;

/* `learned` may be NULL if only ORDER_RANDOM is asked for. */
Pool *pool_new(const Model *model, const Learned *learned, const Points *points, Scope scope);
void pool_free(Pool *pool);

/* Equal for statements that are within this scope of each other. */
uint64_t pool_region(const Model *model, uint32_t statement, Scope scope);

uint32_t pool_size(const Pool *pool);

/* All pool_size ingredients: for ORDER_RANDOM in source order, else those of the executables or
 * types nearest to the statement's own first. They live as long as the pool. */
const uint32_t *pool_queue(Pool *pool, Ordering ordering, uint32_t statement);

#endif

#include "search/ingredients/sweep.h"

#include "base/random.h"

/* The progress of one pair of a point and an operator through the pool. */
typedef struct {
    Edit edit;
    double weight;
    uint64_t key;          /* selects its random order of the ingredients */
    uint32_t position;     /* how many ingredients it has taken */
    Fittings fittings;     /* of edit.ingredient */
    uint32_t next_fitting; /* an index into them */
} Cursor;

struct Sweep {
    const Model *model;
    Pool *pool;
    Fitter *fitter;
    SweepPlan plan;
    Random random;
    Array(Cursor) cursors; /* those with ingredients left */
    double *sums;          /* the running sums of their weights */
    bool sums_are_stale;
    uint32_t last; /* the cursor of the last attempt */
};

Sweep *sweep_new(const SearchContext *context, Pool *pool, Fitter *fitter, SweepPlan plan) {
    Sweep *sweep = memory_zeroed(1, sizeof(Sweep));
    *sweep = (Sweep){.model = context->model,
                     .pool = pool,
                     .fitter = fitter,
                     .plan = plan,
                     .random = {random_mix(context->settings.seed)},
                     .sums_are_stale = true,
                     .last = NONE};
    array_each(point, context->points) {
        for (Operator op = 0; op < PAPER_OPERATORS && pool_size(pool) > 0; op++) {
            array_push(&sweep->cursors, (Cursor){.edit = {.point = point->statement, .op = op},
                                                 .weight = point->score,
                                                 .key = random_next(&sweep->random)});
        }
        if (context->settings.removes) {
            Edit removal = {point->statement,
                            REMOVE,
                            .ingredient = point->statement,
                            .text = text_of(""),
                            .is_composed = true,
                            .family = FAMILY_REMOVALS};
            array_push(&sweep->cursors,
                       (Cursor){removal, point->score, .position = pool_size(pool)});
        }
    }
    sweep->sums = memory_zeroed(sweep->cursors.count + 1, sizeof(double));
    return sweep;
}

void sweep_free(Sweep *sweep) {
    if (!sweep) {
        return;
    }
    array_each(cursor, &sweep->cursors) {
        fittings_free(&cursor->fittings);
    }
    array_free(&sweep->cursors);
    free(sweep->sums);
    free(sweep);
}

static void drop_if_done(Sweep *sweep, uint32_t index) {
    Cursor *cursor = &sweep->cursors.items[index];
    if (cursor->position == pool_size(sweep->pool) &&
        cursor->next_fitting >= cursor->fittings.count) {
        fittings_free(&cursor->fittings);
        *cursor = sweep->cursors.items[--sweep->cursors.count];
        sweep->sums_are_stale = true;
    }
}

static uint32_t draw_cursor(Sweep *sweep) {
    for (uint32_t i = 0; sweep->sums_are_stale && i < sweep->cursors.count; i++) {
        sweep->sums[i] = (i > 0 ? sweep->sums[i - 1] : 0) + sweep->cursors.items[i].weight;
    }
    sweep->sums_are_stale = false;
    uint32_t last = sweep->cursors.count - 1;
    double drawn = random_unit(&sweep->random) * sweep->sums[last];
    return partition_point(i, 0, last, sweep->sums[i] <= drawn);
}

static void take_ingredient(const Sweep *sweep, Cursor *cursor) {
    const SweepPlan *plan = &sweep->plan;
    uint32_t place = plan->ordering == ORDER_RANDOM
                         ? random_permuted(cursor->key, cursor->position, pool_size(sweep->pool))
                         : cursor->position;
    cursor->position++;
    cursor->edit.ingredient = pool_queue(sweep->pool, plan->ordering, cursor->edit.point)[place];
    const Statement *statements = sweep->model->statements.items;
    const Statement *ingredient = &statements[cursor->edit.ingredient];
    cursor->fittings.count = 0;
    if (statement_can_be_placed(&statements[cursor->edit.point], cursor->edit.op, ingredient)) {
        fitter_fit(sweep->fitter,
                   (Fragment){ingredient->source, ingredient->span, ingredient->uses},
                   edit_scope(sweep->model, &cursor->edit), plan->policy,
                   plan->fitting_ranks.first + plan->fitting_ranks.count, &cursor->fittings);
    }
    cursor->next_fitting = plan->fitting_ranks.first;
}

Attempt sweep_attempt(Sweep *sweep, Edit *edit) {
    if (sweep->last != NONE) {
        drop_if_done(sweep, sweep->last);
    }
    sweep->last = sweep->cursors.count > 0 ? draw_cursor(sweep) : NONE;
    if (sweep->last == NONE) {
        return ATTEMPT_NONE_LEFT;
    }
    Cursor *cursor = &sweep->cursors.items[sweep->last];
    if (cursor->edit.op == REMOVE) {
        *edit = cursor->edit;
        return ATTEMPT_FITS;
    }
    if (cursor->next_fitting >= cursor->fittings.count) {
        take_ingredient(sweep, cursor);
    }
    if (cursor->next_fitting >= cursor->fittings.count) {
        return ATTEMPT_DOES_NOT_FIT;
    }
    *edit = cursor->edit;
    edit->renamings = fittings_renamings(&cursor->fittings, cursor->next_fitting++);
    return ATTEMPT_FITS;
}

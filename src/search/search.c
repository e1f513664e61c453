/* Each of the paper's strategies is one sweep. auto empties its queue, and then sweeps too. */
#include "search/search.h"

#include <math.h>

#include "java/rewriting/adapt.h"
#include "java/rewriting/change.h"
#include "search/ingredients/sweep.h"
#include "search/operators/multi_edit.h"
#include "search/ranking/queue.h"

enum { MOST_WAYS = 256 };

/* Among more failing tests, edits that repair a few abound, and checking them starves the search.
 */
enum { MOST_EVOLVING_TESTS = 6 };

struct Search {
    SearchContext context;
    Queue *queue; /* NULL once it is empty */
    MultiEdit multi_edit;
    bool follows_up;
    Array(SweepPlan) plans;
    uint32_t plan; /* of the sweep */
    Sweep *sweep;
    Pool *pools[SCOPES];
    Fitter *fitter;
    Map seen;
    Buffer text;
    Change change;
    uint64_t attempts;
    uint64_t last_fit; /* the attempt that gave the last candidate */
    uint64_t swept;
};

/* EE, then names from outside the cluster: the nearest few for every ingredient, then the next. */
static void plan_auto(Search *search, Scope narrowest, Scope widest) {
    static const Range rounds[] = {{0, 4}, {4, 28}, {32, MOST_WAYS - 32}};
    for (size_t round = 0; round < COUNT_OF(rounds); round++) {
        for (Scope scope = narrowest; scope <= widest; scope++) {
            if (round == 0) {
                array_push(
                    &search->plans,
                    (SweepPlan){scope, ORDER_EXECUTABLES, RENAME_IN_CLUSTER, {0, MOST_WAYS}});
            }
            array_push(&search->plans,
                       (SweepPlan){scope, ORDER_EXECUTABLES, RENAME_FREELY, rounds[round]});
        }
    }
}

Search *search_new(const SearchContext *context) {
    Search *search = memory_zeroed(1, sizeof(Search));
    *search = (Search){.context = *context,
                       .multi_edit = {.model = context->model, .weights = context->weights},
                       .fitter = fitter_new(context->model, context->learned, context->weights)};
    const SearchSettings *settings = &context->settings;
    bool is_open = settings->scope == SCOPES;
    if (settings->strategy != STRATEGY_AUTO) {
        /* The paper's variant evolves: it keeps an edit that leaves fewer tests failing. */
        const Spectrum *spectrum = context->clues->spectrum;
        uint32_t failing_tests = spectrum ? spectrum_count(spectrum, ROLE_FAILING) : 0;
        search->follows_up = failing_tests > 1 && failing_tests <= MOST_EVOLVING_TESTS;
        array_push(&search->plans, (SweepPlan){is_open ? SCOPE_PACKAGE : settings->scope,
                                               strategy_ordering(settings->strategy),
                                               strategy_renaming(settings->strategy),
                                               {0, MOST_WAYS}});
        return search;
    }
    search->follows_up = context_has(context, FEATURE_MULTI_EDIT);
    search->queue = queue_new(&search->context, search->fitter);
    if (context_has(context, FAMILY_STATEMENTS)) {
        plan_auto(search, is_open ? SCOPE_LOCAL : settings->scope,
                  is_open ? SCOPE_GLOBAL : settings->scope);
    }
    return search;
}

void search_free(Search *search) {
    if (!search) {
        return;
    }
    queue_free(search->queue);
    multi_edit_free(&search->multi_edit);
    sweep_free(search->sweep);
    for (Scope scope = 0; scope < SCOPES; scope++) {
        pool_free(search->pools[scope]);
    }
    fitter_free(search->fitter);
    array_free(&search->plans);
    map_free(&search->seen);
    buffer_free(&search->text);
    change_free(&search->change);
    free(search);
}

static Attempt sweep_on(Search *search, Edit *edit) {
    const SearchContext *context = &search->context;
    for (; search->plan < search->plans.count; search->plan++) {
        SweepPlan plan = search->plans.items[search->plan];
        Pool **pool = &search->pools[plan.scope];
        if (!*pool) {
            *pool = pool_new(context->model, context->learned, context->points, plan.scope);
        }
        if (!search->sweep) {
            search->sweep = sweep_new(context, *pool, search->fitter, plan);
        }
        Attempt result = sweep_attempt(search->sweep, edit);
        if (result != ATTEMPT_NONE_LEFT) {
            search->attempts++;
            return result;
        }
        sweep_free(search->sweep);
        search->sweep = NULL;
    }
    return ATTEMPT_NONE_LEFT;
}

/* The candidate borrows `edit` and the search's text. */
static bool attempt_sweep(Search *search, Edit *edit, Candidate *candidate) {
    const Model *model = search->context.model;
    if (sweep_on(search, edit) != ATTEMPT_FITS) {
        return false;
    }
    const Statement *ingredient = &model->statements.items[edit->ingredient];
    buffer_truncate(&search->text, 0);
    if (edit->op != REMOVE) {
        adapt_fragment(model, (Fragment){ingredient->source, ingredient->span, ingredient->uses},
                       edit->renamings, edit_scope(model, edit), &search->text);
    }
    edit->text = buffer_text(&search->text);
    change_of(model, edit, &search->change);
    *candidate = (Candidate){.patch = {edit, 1}, .identity = search->change.identity};
    if (search->context.settings.strategy == STRATEGY_AUTO) {
        candidate->cost =
            QUEUE_CEILING + log1pf((float)search->swept++ / search->context.weights->sweep_scale);
    }
    return !change_is_empty(edit, &search->change);
}

static bool attempt_queue(Search *search, Candidate *candidate) {
    const Candidate *first = queue_peek(search->queue);
    if (!first) {
        queue_free(search->queue);
        search->queue = NULL;
        return false;
    }
    *candidate = *first;
    queue_pop(search->queue);
    search->attempts++;
    return true;
}

bool search_next(Search *search, uint64_t most_attempts, Arena *arena, Candidate *candidate) {
    while (search->attempts < most_attempts && !search_is_used_up(search)) {
        Edit edit;
        Candidate found;
        bool fits =
            search->queue ? attempt_queue(search, &found) : attempt_sweep(search, &edit, &found);
        if (fits && map_add(&search->seen, found.identity)) {
            found.effort = search->attempts - search->last_fit;
            found.attempt = search->last_fit = search->attempts;
            *candidate = candidate_copy(&found, arena);
            return true;
        }
    }
    return false;
}

bool search_follows_up(const Search *search) {
    return search->follows_up;
}

void search_take_result(Search *search, const Candidate *candidate, bool repairs,
                        FixedTests fixed) {
    Candidates *proposed = &search->multi_edit.proposed;
    uint32_t earlier = proposed->count;
    bool is_auto = search->context.settings.strategy == STRATEGY_AUTO;
    if (repairs && is_auto) {
        multi_edit_shrink(&search->multi_edit, candidate);
    } else if (!repairs && (fixed & (FIXED_TEST_BITS | FAILS_LATER))) {
        if (is_auto) {
            multi_edit_repeat(&search->multi_edit, candidate);
        }
        multi_edit_unite(&search->multi_edit, candidate, fixed);
    }
    for (uint32_t i = earlier; i < proposed->count; i++) {
        proposed->items[i].attempt = candidate->attempt;
    }
}

void search_follow_up(Search *search, Candidates *candidates) {
    array_each(candidate, &search->multi_edit.proposed) {
        if (map_add(&search->seen, candidate->identity)) {
            array_push(candidates, *candidate);
        }
    }
    search->multi_edit.proposed.count = 0;
}

uint64_t search_attempts(const Search *search) {
    return search->attempts;
}

bool search_is_used_up(const Search *search) {
    return !search->queue && search->plan == search->plans.count;
}

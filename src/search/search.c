/* Each of the paper's strategies is one sweep over a pool of statements (ingredients/sweep.h). auto
 * first empties its queue (ranking/queue.h), and then runs a series of sweeps. */
#include "search/search.h"

#include <math.h>

#include "java/rewriting/adapt.h"
#include "java/rewriting/change.h"
#include "search/ingredients/sweep.h"
#include "search/operators/multi_edit.h"
#include "search/ranking/queue.h"

/* How many fittings of one ingredient a sweep tries at one point. */
enum { MOST_FITTINGS = 256 };

/* The paper's strategies combine edits only up to this many failing tests. With more, so many edits
 * fix a few of them that validating those would take most of the time. */
enum { MOST_TESTS_TO_COMBINE = 6 };

/* Where an edit changed how the failing tests end, the fault is likely, as mutation-based
 * localization holds. So many such points have so many of their edits tried early. */
enum { MOST_HELPFUL_POINTS = 6, EARLY_EDITS = 48 };

/* A patch of several edits takes a compilation of its own. auto tries so many of the cheapest at a
 * time, so that what they suggest in turn need not wait for all the others. */
enum { COMBINED_IN_A_ROUND = 8 };

struct Search {
    SearchContext context;
    Queue *queue; /* NULL once it is empty */
    MultiEdit multi_edit;
    bool follows_up;
    Array(SweepPlan) plans;
    uint32_t plan; /* the index of the current sweep's plan */
    Sweep *sweep;
    Pool *pools[SCOPES];
    Fitter *fitter;
    Map helpful_points;
    float follow_up_limit;
    float last_cost; /* of the last candidate from the queue */
    Map seen;        /* the identities of the candidates so far */
    Buffer text;
    Change change;
    uint64_t attempts;
    uint64_t last_candidate_attempt; /* the attempt that gave the last candidate */
    uint64_t swept;                  /* the fitting attempts of auto's sweeps */
};

/* auto first sweeps as EE does. Then it renames beyond the cluster, in rounds: the best few
 * fittings of every ingredient come before the next ones of any. */
static void plan_auto_sweeps(Search *search, Scope narrowest, Scope widest) {
    static const Range rounds[] = {{0, 4}, {4, 28}, {32, MOST_FITTINGS - 32}};
    for (size_t round = 0; round < COUNT_OF(rounds); round++) {
        for (Scope scope = narrowest; scope <= widest; scope++) {
            if (round == 0) {
                array_push(
                    &search->plans,
                    (SweepPlan){scope, ORDER_EXECUTABLES, RENAME_IN_CLUSTER, {0, MOST_FITTINGS}});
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
                       .follow_up_limit = INFINITY,
                       .fitter = fitter_new(context->model, context->learned, context->weights)};
    const SearchSettings *settings = &context->settings;
    bool is_default_scope = settings->scope == SCOPES;
    if (settings->strategy != STRATEGY_AUTO) {
        /* The paper's variant evolves: it keeps an edit that leaves fewer tests failing. */
        uint32_t failing_tests = context->clues->spectrum ? clues_count_failing(context->clues) : 0;
        search->follows_up = failing_tests > 1 && failing_tests <= MOST_TESTS_TO_COMBINE;
        array_push(&search->plans, (SweepPlan){is_default_scope ? SCOPE_PACKAGE : settings->scope,
                                               strategy_ordering(settings->strategy),
                                               strategy_renaming(settings->strategy),
                                               {0, MOST_FITTINGS}});
        return search;
    }
    search->follows_up = context_has(context, FEATURE_MULTI_EDIT);
    search->queue = queue_new(&search->context, search->fitter);
    if (context_has(context, FAMILY_STATEMENTS)) {
        plan_auto_sweeps(search, is_default_scope ? SCOPE_LOCAL : settings->scope,
                         is_default_scope ? SCOPE_GLOBAL : settings->scope);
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
    map_free(&search->helpful_points);
    buffer_free(&search->text);
    change_free(&search->change);
    free(search);
}

static Attempt next_sweep_edit(Search *search, Edit *edit) {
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
    if (next_sweep_edit(search, edit) != ATTEMPT_FITS) {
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
    search->last_cost = first->cost;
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
            found.effort = search->attempts - search->last_candidate_attempt;
            found.attempt = search->last_candidate_attempt = search->attempts;
            *candidate = candidate_copy(&found, arena);
            return true;
        }
    }
    return false;
}

bool search_follows_up(const Search *search) {
    return search->follows_up;
}

static void bring_forward(Search *search, const Candidate *helpful) {
    uint32_t point = helpful->patch.items->point;
    if (!search->queue || !context_has(&search->context, FEATURE_FEEDBACK) ||
        helpful->patch.count > 1 || point == NONE ||
        search->helpful_points.count >= MOST_HELPFUL_POINTS ||
        !map_add(&search->helpful_points, point)) {
        return;
    }
    Candidates waiting = {0};
    queue_list_at(search->queue, point, search->last_cost + search->context.weights->helpful_point,
                  &waiting);
    for (uint32_t i = 0; i < MIN(waiting.count, EARLY_EDITS); i++) {
        array_push(&search->multi_edit.proposed,
                   candidate_copy(&waiting.items[i], &search->multi_edit.arena));
    }
    array_free(&waiting);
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
        multi_edit_combine(&search->multi_edit, candidate, fixed);
        bring_forward(search, candidate);
    } else if (!repairs && is_auto && (fixed & BREAKS_OTHERS)) {
        multi_edit_repeat_breaking(&search->multi_edit, candidate);
    } else if (!repairs && is_auto) {
        multi_edit_repeat_in_method(&search->multi_edit, candidate);
    }
    for (uint32_t i = earlier; i < proposed->count; i++) {
        proposed->items[i].attempt = candidate->attempt;
    }
}

void search_limit_follow_ups(Search *search, float cost) {
    search->follow_up_limit = cost;
}

void search_follow_up(Search *search, Candidates *candidates) {
    Candidates *proposed = &search->multi_edit.proposed;
    uint32_t room = UINT32_MAX;
    if (search->context.settings.strategy == STRATEGY_AUTO) {
        array_sort(proposed, candidates_compare);
        room = COMBINED_IN_A_ROUND;
    }
    uint32_t kept = 0;
    array_each(candidate, proposed) {
        bool has_several = candidate->patch.count > 1;
        if (has_several && (room == 0 || candidate->cost > search->follow_up_limit)) {
            proposed->items[kept++] = *candidate;
        } else if (map_add(&search->seen, candidate->identity)) {
            array_push(candidates, *candidate);
            room -= has_several;
        }
    }
    proposed->count = kept;
}

uint64_t search_attempts(const Search *search) {
    return search->attempts;
}

bool search_is_used_up(const Search *search) {
    return !search->queue && search->plan == search->plans.count;
}

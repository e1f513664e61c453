/* A search is a list of sweeps. Each of the paper's strategies has one. */
#include "search/search.h"

#include <string.h>

#include "java/adapt.h"
#include "search/sweep.h"

enum { MOST_WAYS = 256 };

struct Search {
    const Model *model;
    const Learned *learned;
    const Points *points;
    uint64_t seed;
    Array(SweepPlan) plans;
    uint32_t plan; /* of the sweep */
    Sweep *sweep;
    Pool *pools[SCOPES];
    Fitter *fitter;
    Map seen;
    Buffer text;
    uint64_t attempts;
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

Search *search_new(const Model *model, const Learned *learned, const Points *points,
                   const SearchSettings *settings) {
    Search *search = memory_zeroed(1, sizeof(Search));
    *search = (Search){.model = model,
                       .learned = learned,
                       .points = points,
                       .seed = settings->seed,
                       .fitter = fitter_new(model, learned)};
    bool is_open = settings->scope == SCOPES;
    if (settings->strategy == STRATEGY_AUTO) {
        plan_auto(search, is_open ? SCOPE_LOCAL : settings->scope,
                  is_open ? SCOPE_GLOBAL : settings->scope);
    } else {
        array_push(&search->plans, (SweepPlan){is_open ? SCOPE_PACKAGE : settings->scope,
                                               strategy_ordering(settings->strategy),
                                               strategy_freedom(settings->strategy),
                                               {0, MOST_WAYS}});
    }
    return search;
}

void search_free(Search *search) {
    if (!search) {
        return;
    }
    sweep_free(search->sweep);
    for (Scope scope = 0; scope < SCOPES; scope++) {
        pool_free(search->pools[scope]);
    }
    fitter_free(search->fitter);
    array_free(&search->plans);
    map_free(&search->seen);
    buffer_free(&search->text);
    free(search);
}

static Attempt attempt(Search *search, Edit *edit) {
    for (; !search_is_used_up(search); search->plan++) {
        SweepPlan plan = search->plans.items[search->plan];
        Pool **pool = &search->pools[plan.scope];
        if (!*pool) {
            *pool = pool_new(search->model, search->learned, search->points, plan.scope);
        }
        if (!search->sweep) {
            search->sweep = sweep_new(search->points, *pool, search->fitter, plan, search->seed);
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

bool search_next(Search *search, uint64_t most_attempts, Arena *arena, Candidate *candidate) {
    while (search->attempts < most_attempts && !search_is_used_up(search)) {
        Edit edit;
        if (attempt(search, &edit) != ATTEMPT_FITS) {
            continue;
        }
        buffer_truncate(&search->text, 0);
        adapt_ingredient(search->model, &edit, &search->text);
        edit.text = buffer_text(&search->text);
        uint64_t identity = edit_identity(search->model, &edit);
        if (!edit_changes_nothing(search->model, &edit) && map_add(&search->seen, identity)) {
            *candidate = candidate_copy(&(Candidate){edit, identity, search->attempts}, arena);
            return true;
        }
    }
    return false;
}

uint64_t search_attempts(const Search *search) {
    return search->attempts;
}

bool search_is_used_up(const Search *search) {
    return search->plan == search->plans.count;
}

Candidate candidate_copy(const Candidate *candidate, Arena *arena) {
    Candidate copy = *candidate;
    Renaming *renamings = arena_alloc(arena, copy.edit.renaming_count, sizeof(Renaming));
    for (uint32_t i = 0; i < copy.edit.renaming_count; i++) {
        renamings[i] = copy.edit.renamings[i];
    }
    copy.edit.renamings = renamings;
    copy.edit.text = arena_text(arena, copy.edit.text);
    return copy;
}

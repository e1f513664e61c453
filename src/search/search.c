/* Each of the paper's strategies is one sweep. auto empties its queue, and then sweeps too. */
#include "search/search.h"

#include <math.h>

#include "java/adapt.h"
#include "java/change.h"
#include "search/queue.h"
#include "search/several.h"
#include "search/sweep.h"

enum { MOST_WAYS = 256 };

/* Among more failing tests, edits that repair a few abound, and checking them starves the search.
 */
enum { MOST_EVOLVING_TARGETS = 6 };

/* After the queue, the cost grows by ln 2 with so many more candidates, and then ever slower. */
static const float SWEPT_UNIT = 5000;

struct Search {
    Brief brief;
    Queue *queue; /* NULL once it is empty */
    Several several;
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

Search *search_new(const Brief *brief) {
    Search *search = memory_zeroed(1, sizeof(Search));
    *search = (Search){.brief = *brief,
                       .several = {.model = brief->model},
                       .fitter = fitter_new(brief->model, brief->learned)};
    const SearchSettings *settings = &brief->settings;
    bool is_open = settings->scope == SCOPES;
    if (settings->strategy != STRATEGY_AUTO) {
        /* The paper's variant evolves: it keeps an edit that leaves fewer tests failing. */
        const Spectrum *spectrum = brief->clues->spectrum;
        uint32_t targets = spectrum ? spectrum_count(spectrum, ROLE_TARGET) : 0;
        search->follows_up = targets > 1 && targets <= MOST_EVOLVING_TARGETS;
        array_push(&search->plans, (SweepPlan){is_open ? SCOPE_PACKAGE : settings->scope,
                                               strategy_ordering(settings->strategy),
                                               strategy_freedom(settings->strategy),
                                               {0, MOST_WAYS}});
        return search;
    }
    search->follows_up = brief_has(brief, PART_SEVERAL);
    search->queue = queue_new(&search->brief, search->fitter);
    if (brief_has(brief, FAMILY_STATEMENTS)) {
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
    several_free(&search->several);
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
    const Brief *brief = &search->brief;
    for (; search->plan < search->plans.count; search->plan++) {
        SweepPlan plan = search->plans.items[search->plan];
        Pool **pool = &search->pools[plan.scope];
        if (!*pool) {
            *pool = pool_new(brief->model, brief->learned, brief->points, plan.scope);
        }
        if (!search->sweep) {
            search->sweep = sweep_new(brief, *pool, search->fitter, plan);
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
    const Model *model = search->brief.model;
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
    if (search->brief.settings.strategy == STRATEGY_AUTO) {
        candidate->cost = QUEUE_CEILING + log1pf((float)search->swept++ / SWEPT_UNIT);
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

void search_hear(Search *search, const Candidate *candidate, bool repairs, Gain gain) {
    Candidates *proposed = &search->several.proposed;
    uint32_t earlier = proposed->count;
    bool is_auto = search->brief.settings.strategy == STRATEGY_AUTO;
    if (repairs && is_auto) {
        several_shrink(&search->several, candidate);
    } else if (!repairs && (gain & (GAIN_TARGETS | GAIN_ADVANCES))) {
        if (is_auto) {
            several_repeat(&search->several, candidate);
        }
        several_unite(&search->several, candidate, gain);
    }
    for (uint32_t i = earlier; i < proposed->count; i++) {
        proposed->items[i].attempt = candidate->attempt;
    }
}

void search_follow_up(Search *search, Candidates *candidates) {
    array_each(candidate, &search->several.proposed) {
        if (map_add(&search->seen, candidate->identity)) {
            array_push(candidates, *candidate);
        }
    }
    search->several.proposed.count = 0;
}

uint64_t search_attempts(const Search *search) {
    return search->attempts;
}

bool search_is_used_up(const Search *search) {
    return !search->queue && search->plan == search->plans.count;
}

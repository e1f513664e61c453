#include "search/operators/reverts.h"

#include <math.h>

#include "history/undo.h"

/* Each takes a compilation of its own. */
enum { MOST_SINGLE_HUNKS = 8, MOST_TOKEN_RUNS = 24 };

typedef struct {
    const SearchContext *context;
    const Revision *revision;
    void (*enqueue)(void *receiver, const Patch *patch, float cost);
    void *receiver;
    uint32_t token_runs;
    Arena arena;
} Reverts;

static void offer(Reverts *reverts, Patch patch, float cost) {
    Edit *edits = arena_alloc(&reverts->arena, patch.count, sizeof(Edit));
    for (uint32_t i = 0; i < patch.count; i++) {
        edits[i] = patch.items[i];
        edits[i].family = FAMILY_HISTORY;
        edits[i].kind = EDIT_REVERT;
    }
    reverts->enqueue(reverts->receiver, &(Patch){edits, patch.count}, cost);
}

static void offer_runs(Reverts *reverts, Patch runs) {
    if (reverts->token_runs < MOST_TOKEN_RUNS) {
        offer(reverts, runs,
              reverts->context->weights->revert_tokens + logf((float)++reverts->token_runs));
    }
}

/* Each run of tokens alone, and those of one line together. */
static void offer_token_runs(Reverts *reverts, const SourceHunk *hunk) {
    const Model *model = reverts->context->model;
    Text old = reverts->revision->files.items[hunk->file].text;
    TextHunks runs = {0};
    hunks_of_tokens(old, model->sources.items[hunk->source].text, (TextHunk){hunk->old, hunk->now},
                    true, &runs);
    Edit *edits = arena_alloc(&reverts->arena, runs.count, sizeof(Edit));
    for (uint32_t i = 0; i < runs.count; i++) {
        edits[i] = edit_of_text(hunk->source, runs.items[i].now,
                                text_slice(old, runs.items[i].old.start, runs.items[i].old.end));
    }
    for (uint32_t i = 0, first = 0; runs.count > 1 && i < runs.count; i++) {
        offer_runs(reverts, (Patch){&edits[i], 1});
        if (i + 1 == runs.count ||
            edit_line(model, &edits[i + 1]) != edit_line(model, &edits[first])) {
            if (first < i) {
                offer_runs(reverts, (Patch){&edits[first], i + 1 - first});
            }
            first = i + 1;
        }
    }
    array_free(&runs);
}

void reverts_offer(const SearchContext *context,
                   void (*enqueue)(void *receiver, const Patch *patch, float cost),
                   void *receiver) {
    const Regression *regression = context->clues->regression;
    Reverts reverts = {context, &regression->since, enqueue, .receiver = receiver};
    float cost = context->weights->revert_hunks;
    for (const Indices *set = regression->reverts;
         set < regression->reverts + MOST_REVERTS && set->count > 0; set++) {
        offer(&reverts, undo_patch(reverts.revision, set, &reverts.arena), cost);
        for (uint32_t i = 0; i < MIN(set->count, MOST_SINGLE_HUNKS); i++) {
            if (set->count > 1) { /* it may be enough for one group of the tests */
                Indices one = {set->items + i, 1, 0};
                offer(&reverts, undo_patch(reverts.revision, &one, &reverts.arena), cost);
            }
            offer_token_runs(&reverts, &reverts.revision->hunks.items[set->items[i]]);
        }
    }
    arena_free(&reverts.arena);
}

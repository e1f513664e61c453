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
        edits[i].purpose = "revert to the old code";
    }
    reverts->enqueue(reverts->receiver, &(Patch){edits, patch.count}, cost);
}

static void offer_token_runs(Reverts *reverts, const SourceHunk *hunk) {
    Text old = reverts->revision->files.items[hunk->file].text;
    TextHunks runs = {0};
    hunks_of_tokens(old, reverts->context->model->sources.items[hunk->source].text,
                    (TextHunk){hunk->old, hunk->now}, true, &runs);
    for (uint32_t i = 0; runs.count > 1 && i < runs.count && reverts->token_runs < MOST_TOKEN_RUNS;
         i++) {
        TextHunk run = runs.items[i];
        Edit edit =
            edit_of_text(hunk->source, run.now, text_slice(old, run.old.start, run.old.end));
        offer(reverts, (Patch){&edit, 1},
              reverts->context->weights->revert_tokens + logf((float)++reverts->token_runs));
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
                offer(
                    &reverts,
                    undo_patch(reverts.revision, &(Indices){set->items + i, 1, 0}, &reverts.arena),
                    cost);
            }
            offer_token_runs(&reverts, &reverts.revision->hunks.items[set->items[i]]);
        }
    }
    arena_free(&reverts.arena);
}

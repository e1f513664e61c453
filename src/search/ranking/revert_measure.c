#include "search/ranking/revert_measure.h"

#include "base/align.h"
#include "history/undo.h"
#include "java/rewriting/splice.h"
#include "java/syntax/lexer.h"

/* Edits come with braces of their own, so those are left out. */
static Hashes tokens_after(const Model *model, uint32_t source, Patch patch) {
    Buffer patched = {0};
    if (patch.count > 0) {
        splice_apply(model, patch, &patched);
    }
    Hashes hashes = {0};
    Lexer lexer = {patch.count > 0 ? buffer_text(&patched) : model->sources.items[source].text, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        Text word = text_slice(lexer.text, token.span.start, token.span.end);
        if (!text_is(word, "{") && !text_is(word, "}")) {
            array_push(&hashes, text_hash(word, 0));
        }
    }
    buffer_free(&patched);
    return hashes;
}

/* The hunks in the members or at the places that these edits of one file are in. */
static void find_hunks(const Model *model, const Revision *revision, Patch patch, Indices *hunks) {
    Indices all = {0};
    revision_list_undoable(revision, &all);
    array_each(index, &all) {
        const SourceHunk *hunk = &revision->hunks.items[*index];
        bool is_near = false;
        array_each(edit, &patch) {
            Span span = edit_extent(model, edit);
            is_near |= hunk->source == edit_source(model, edit) &&
                       ((hunk->now.start <= span.end && span.start <= hunk->now.end) ||
                        (hunk->member != NONE &&
                         hunk->member == model_member_around(model, hunk->source, span)));
        }
        if (is_near) {
            array_push(hunks, *index);
        }
    }
    array_free(&all);
}

/* Whether the tokens on both sides of the first removal were neighbours in the old code. If not, it
 * only mends a new expression, as when `i + 1` becomes `i`. */
static bool closes_old_gap(const Hashes *now, const Hashes *patched, const Hashes *old) {
    uint32_t at = 0;
    while (at < MIN(now->count, patched->count) && now->items[at] == patched->items[at]) {
        at++;
    }
    uint32_t *partners = align(patched, old, ALIGN_LONGEST);
    bool closes = at > 0 && at < patched->count && partners[at - 1] != NONE &&
                  partners[at] == partners[at - 1] + 1;
    free(partners);
    return closes;
}

/* False if the edits, which are of one file, do something new. */
static bool measure_file(const Model *model, const Revision *revision, Patch patch,
                         RevertMeasure *measure) {
    uint32_t source = edit_source(model, patch.items);
    Arena arena = {0};
    Indices *hunks = arena_array(&arena);
    find_hunks(model, revision, patch, hunks);
    Hashes now = tokens_after(model, source, (Patch){0});
    Hashes patched = tokens_after(model, source, patch);
    Hashes old = tokens_after(model, source, undo_patch(revision, hunks, &arena));
    uint32_t done = align_distance(&now, &patched);
    bool reverts = done > 0 && done + align_distance(&patched, &old) == align_distance(&now, &old);
    uint32_t removed = (done + now.count - patched.count) / 2;
    reverts &= removed < done || patch.items->op != REWRITE || closes_old_gap(&now, &patched, &old);
    measure->removed += removed;
    measure->restored += done - removed;
    array_free(&now);
    array_free(&patched);
    array_free(&old);
    arena_free(&arena);
    return reverts;
}

static uint64_t hash_after(const Model *model, Patch patch) {
    uint64_t hash = 0;
    for (uint32_t first = 0, count = 0; first < patch.count; first += count) {
        count = patch_same_source(model, patch, first);
        Hashes tokens = tokens_after(model, edit_source(model, patch.items + first),
                                     (Patch){patch.items + first, count});
        hash = text_hash((Text){(const char *)tokens.items, tokens.count * sizeof(uint64_t)}, hash);
        array_free(&tokens);
    }
    return hash;
}

RevertMeasure revert_measure(const Model *model, const Regression *regression, Patch patch) {
    RevertMeasure measure = {.kind = REVERT_PART};
    for (uint32_t first = 0, count = 0; first < patch.count; first += count) {
        count = patch_same_source(model, patch, first);
        bool is_old_text =
            patch.items[first].op == REPLACE_TEXT && patch.items[first].family == FAMILY_HISTORY;
        if (!measure_file(model, &regression->since, (Patch){patch.items + first, count},
                          &measure) &&
            !is_old_text) {
            return (RevertMeasure){0};
        }
    }
    Arena arena = {0};
    uint64_t hash = hash_after(model, patch);
    for (size_t i = 0; i < MOST_REVERTS; i++) {
        if (hash ==
            hash_after(model, undo_patch(&regression->since, &regression->reverts[i], &arena))) {
            measure.kind = REVERT_WHOLE;
        }
    }
    arena_free(&arena);
    return measure;
}

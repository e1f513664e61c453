#include "search/operators/multi_edit.h"

#include "java/rewriting/change.h"

/* Each multi-edit candidate takes a compilation of its own, so only the likeliest are made. */
enum {
    MOST_EDITS = 6,
    MOST_FIXES_OF_SAME_TESTS = 4,
    MOST_REPEATS = 100,
    MOST_BREAKING_REPEATS = 12,
    MOST_UNHELPFUL_REPEATS = 12
};

typedef Array(Edit) Edits;

/* Proposes the edits as one patch, unless they overlap, share a point or span source sets. */
static void propose(MultiEdit *multi_edit, Edits *edits, float cost) {
    const Model *model = multi_edit->model;
    if (edits->count == 0 || edits->count > MOST_EDITS ||
        !patch_sort(model, edits->items, edits->count) ||
        model->sources.items[edit_source(model, edits->items)].set !=
            model->sources.items[edit_source(model, array_last(edits))].set) {
        return;
    }
    Patch patch = {edits->items, edits->count};
    Candidate candidate = {patch, patch_identity(model, patch), .is_combined = true, .cost = cost};
    array_push(&multi_edit->proposed, candidate_copy(&candidate, &multi_edit->arena));
}

/* The text that must be the same at another place for the edit to be repeated there: the smallest
 * value that is larger than the rewritten span and holds it, or else the statement. */
static Span pattern_of(const Model *model, const Edit *edit) {
    Span pattern = model->statements.items[edit->point].span;
    range_each(i, model->statements.items[edit->point].expressions) {
        Span span = model->expressions.items[i].span;
        if (edit->op == REWRITE && span_holds(span, edit->span) && !span_holds(edit->span, span)) {
            pattern = span;
        }
    }
    return pattern;
}

/* Adds the edit at `other`, a span in the statement, if that has the same text as `pattern`. */
static void repeat_at(const Model *model, const Edit *edit, Span pattern, uint32_t statement,
                      Span other, Edits *edits) {
    if (statement != edit->point && array_last(edits)->point != statement &&
        text_equal(source_text(model_source_of(model, edit->point), pattern),
                   source_text(model_source_of(model, statement), other))) {
        Edit copy = *edit;
        copy.point = statement;
        copy.ingredient = edit->ingredient == edit->point ? statement : edit->ingredient;
        copy.span = (Span){edit->span.start - pattern.start + other.start,
                           edit->span.end - pattern.start + other.start};
        array_push(edits, copy);
    }
}

/* Returns whether one of the statements has the text of the edited place. */
static bool repeat(MultiEdit *multi_edit, const Candidate *candidate, Range statements,
                   float extra) {
    const Model *model = multi_edit->model;
    const Edit *edit = candidate->patch.items;
    Span pattern = pattern_of(model, edit);
    Edits edits = {0};
    array_push(&edits, *edit);
    range_each(i, statements) {
        const Statement *statement = &model->statements.items[i];
        repeat_at(model, edit, pattern, i, statement->span, &edits);
        range_each(k, statement->expressions) {
            if (model->expressions.items[k].statement == i) {
                repeat_at(model, edit, pattern, i, model->expressions.items[k].span, &edits);
            }
        }
    }
    bool has_copies = edits.count > 1 && span_holds(pattern, edit_extent(model, edit));
    if (has_copies) {
        propose(multi_edit, &edits, candidate->cost + extra);
    }
    array_free(&edits);
    return has_copies;
}

static bool can_be_repeated(const Candidate *candidate) {
    return candidate->patch.count == 1 && !patch_replaces_text(candidate->patch);
}

static void repeat_in_file(MultiEdit *multi_edit, const Candidate *candidate, uint32_t *count,
                           uint32_t most) {
    if (can_be_repeated(candidate) && *count < most) {
        Range all = model_source_of(multi_edit->model, candidate->patch.items->point)->statements;
        *count += repeat(multi_edit, candidate, all, multi_edit->weights->repeat_edit);
    }
}

void multi_edit_repeat(MultiEdit *multi_edit, const Candidate *candidate) {
    repeat_in_file(multi_edit, candidate, &multi_edit->repeats, MOST_REPEATS);
}

void multi_edit_repeat_breaking(MultiEdit *multi_edit, const Candidate *candidate) {
    repeat_in_file(multi_edit, candidate, &multi_edit->breaking_repeats, MOST_BREAKING_REPEATS);
}

void multi_edit_repeat_in_method(MultiEdit *multi_edit, const Candidate *candidate) {
    const Model *model = multi_edit->model;
    if (can_be_repeated(candidate) && candidate->patch.items->op == REWRITE &&
        multi_edit->unhelpful_repeats < MOST_UNHELPFUL_REPEATS) {
        const Statement *point = &model->statements.items[candidate->patch.items->point];
        Range method =
            model_statements_in(model, point->source, model->members.items[point->member].span);
        multi_edit->unhelpful_repeats +=
            repeat(multi_edit, candidate, method, multi_edit->weights->repeat_unhelpful);
    }
}

static void add_edits(Edits *edits, Patch patch, uint32_t except) {
    for (uint32_t i = 0; i < patch.count; i++) {
        if (i != except) {
            array_push(edits, patch.items[i]);
        }
    }
}

static void propose_combination(MultiEdit *multi_edit, const Candidate *a, const Candidate *b) {
    const Weights *weights = multi_edit->weights;
    Edits edits = {0};
    add_edits(&edits, a->patch, NONE);
    add_edits(&edits, b->patch, NONE);
    float higher = MAX(a->cost, b->cost);
    propose(multi_edit, &edits,
            higher + weights->combine_edits -
                weights->combine_cost_gap * (higher - MIN(a->cost, b->cost)));
    array_free(&edits);
}

void multi_edit_combine(MultiEdit *multi_edit, const Candidate *candidate, FixedTests fixed) {
    fixed &= FIXED_TEST_BITS;
    uint32_t with_same_tests = 0;
    array_each(partial, &multi_edit->partial_fixes) {
        with_same_tests += partial->fixed == fixed;
    }
    if (fixed == 0 || with_same_tests >= MOST_FIXES_OF_SAME_TESTS) {
        return;
    }
    array_each(partial, &multi_edit->partial_fixes) {
        if ((partial->fixed & ~fixed) && (fixed & ~partial->fixed)) {
            propose_combination(multi_edit, &partial->candidate, candidate);
        }
    }
    array_push(&multi_edit->partial_fixes,
               (PartialFix){candidate_copy(candidate, &multi_edit->arena), fixed});
}

void multi_edit_shrink(MultiEdit *multi_edit, const Candidate *candidate) {
    Edits edits = {0};
    for (uint32_t dropped = 0; candidate->is_combined && dropped < candidate->patch.count;
         dropped++) {
        edits.count = 0;
        add_edits(&edits, candidate->patch, dropped);
        propose(multi_edit, &edits, candidate->cost - multi_edit->weights->drop_edit);
    }
    array_free(&edits);
}

void multi_edit_free(MultiEdit *multi_edit) {
    array_free(&multi_edit->partial_fixes);
    array_free(&multi_edit->proposed);
    arena_free(&multi_edit->arena);
}

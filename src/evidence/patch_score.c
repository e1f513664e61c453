#include "evidence/patch_score.h"

#include <math.h>
#include <string.h>

#include "base/align.h"
#include "base/random.h"
#include "evidence/patch_text.h"
#include "java/rewriting/change.h"
#include "java/syntax/lexer.h"

/* Shorter literals, such as 0, -1 and "", are too common to count as copied from a test. */
enum { LEAST_COPIED_LENGTH = 3 };

/* An edit that loses this many tokens, after the first, counts as much as a removal. */
enum { MUCH_LOST = 8 };

/* A hash of the edit that ignores parentheses, `this.`, and where in its method a statement is
 * inserted. */
static uint64_t equivalence_key_of(const Model *model, const Edit *edit, const Change *change) {
    bool is_insertion = edit->op == INSERT_BEFORE || edit->op == INSERT_AFTER;
    uint64_t place = (uint64_t)change->removed.first << 32 | change->removed.count;
    uint64_t hash = is_insertion ? random_mix(model->statements.items[edit->point].member)
                                 : random_mix(random_mix(edit_source(model, edit)) + place);
    array_each(token, &change->added) {
        Text word = text_slice(edit->text, token->span.start, token->span.end);
        if (!text_is(word, "this") && !(word.size == 1 && strchr("(){}.", *word.data))) {
            hash = text_hash(word, hash);
        }
    }
    return hash;
}

/* Undoing a slip is the fix. Taking out much of what a change added gives up its purpose. */
static float score_of_revert(const Weights *weights, RevertMeasure revert) {
    float score =
        weights->revert_size * log2f(MAX((float)(revert.removed + revert.restored) / 2, 1));
    if (revert.removed > revert.restored + MUCH_LOST) {
        score += weights->revert_loses_code +
                 weights->revert_lost_size * log2f((float)(revert.removed - revert.restored));
    }
    return MIN(score, weights->worst_revert_score);
}

static bool has_condition(Patch patch, ConditionBasis basis) {
    return array_find(edit, &patch, edit->condition == basis);
}

static bool is_in_breaking_hunk(const Regression *regression, uint32_t source, Span span) {
    const SourceHunk *hunks = regression->since.hunks.items;
    return array_find(index, &regression->breaking,
                      hunks[*index].source == source && span_holds(hunks[*index].now, span));
}

/* The tokens that the patch removes and does not write again: in a regression, only those of
 * breaking hunks. */
static uint32_t count_lost_tokens(const Model *model, const Regression *regression, Patch patch) {
    uint32_t lost = 0;
    Change change = {0};
    array_each(edit, &patch) {
        const Source *source = &model->sources.items[edit_source(model, edit)];
        Hashes removed = {0};
        Hashes added = {0};
        change_of(model, edit, &change);
        range_each(i, change.removed) {
            if (!regression || is_in_breaking_hunk(regression, edit_source(model, edit),
                                                   source->tokens.items[i].span)) {
                array_push(&removed, source->tokens.items[i].term);
            }
        }
        array_each(token, &change.added) {
            array_push(&added, token->term);
        }
        lost += (align_distance(&removed, &added) + removed.count - added.count) / 2;
        array_free(&removed);
        array_free(&added);
    }
    change_free(&change);
    return lost;
}

/* An edit keeps the change's purpose as far as it leaves the new code standing, and running. */
static void weigh_against_change(const SearchContext *context, const Candidate *candidate,
                                 PatchScore *score) {
    const Weights *weights = context->weights;
    score->follows_change = true;
    RevertMeasure revert =
        revert_measure(context->model, context->clues->regression, candidate->patch);
    score->revert = revert.kind;
    score->restores_text = revert.kind != REVERT_NONE;
    if (revert.kind != REVERT_NONE) {
        score->score = candidate->cost + score_of_revert(weights, revert);
        score->score = MAX(MIN(score->score, weights->worst_revert_score), candidate->cost);
        return;
    }
    uint32_t lost = count_lost_tokens(context->model, context->clues->regression, candidate->patch);
    score->score += weights->lost_change_penalty * log2f(MAX((float)lost / 2, 1));
    /* Choosing the old code is avoiding the new, though no line of it is left standing. */
    score->avoids_change = !has_condition(candidate->patch, CONDITION_THROWN) &&
                           has_condition(candidate->patch, CONDITION_CHOOSES_OLD);
    score->score += score->avoids_change ? weights->avoided_change_penalty : 0;
}

static bool is_from_test(const SearchContext *context, const Token *token, Text text) {
    Text word = text_slice(text, token->span.start, token->span.end);
    return token->kind >= TOKEN_CHAR && word.size >= LEAST_COPIED_LENGTH &&
           strspn(word.data, "01.") < word.size && clues_mention(context->clues, word);
}

PatchScore patch_score_of_undone(const SearchContext *context, Patch undoing) {
    PatchText text = patch_text_of(context->model, NULL, undoing);
    PatchScore score = {.removes = text.removed == 0 && text.added > 0};
    array_each(edit, &undoing) {
        const Source *source = &context->model->sources.items[edit->source];
        Range tokens = source_tokens(source, edit->span);
        range_each(i, tokens) {
            score.copies_test |=
                is_from_test(context, &source->tokens.items[i], source->text) &&
                !array_find(other, &undoing,
                            lexer_contains(other->text, source_token_text(source, i)));
        }
    }
    return score;
}

PatchScore patch_score_of(const SearchContext *context, const Candidate *candidate) {
    const Weights *weights = context->weights;
    PatchScore score = {.removes = true};
    Change change = {0};
    array_each(edit, &candidate->patch) {
        change_of(context->model, edit, &change);
        score.equivalence_key += equivalence_key_of(context->model, edit, &change);
        score.tokens += change.added.count + change.removed.count;
        score.removes &= edit->family == FAMILY_REMOVALS;
        array_each(token, &change.added) {
            score.copies_test |= is_from_test(context, token, edit->text);
        }
    }
    change_free(&change);
    PatchText text = patch_text_of(context->model, NULL, candidate->patch);
    score.new_words = text.added + text.removed;
    score.only_takes_out = text.added == 0;
    score.removes = candidate->patch.items->kind == EDIT_GIVEN ? text.added == 0 && text.removed > 0
                                                               : score.removes;
    score.score = candidate->cost + (score.copies_test ? weights->copied_constant_penalty : 0);
    if (context->clues->regression) {
        weigh_against_change(context, candidate, &score);
    }
    if (score.revert == REVERT_NONE) {
        /* People often remove code, but a wrong removal passes far more often than other edits. */
        uint32_t lost =
            count_lost_tokens(context->model, NULL, candidate->patch) / candidate->patch.count;
        score.score += weights->lost_code_penalty *
                       (score.removes ? 1 : MIN(1, (float)(MAX(lost, 1) - 1) / MUCH_LOST));
    }
    return score;
}

void patch_score_add_evidence(const Weights *weights, Patch patch, const Evidence *evidence,
                              PatchScore *score) {
    bool counts = !score->has_evidence && score->revert == REVERT_NONE;
    score->has_evidence = true;
    score->revert =
        evidence->behaves_as_old && score->revert == REVERT_NONE ? REVERT_WHOLE : score->revert;
    if (!counts) {
        return;
    }
    /* Changed code that threw could not have run as it is. */
    bool excused = has_condition(patch, CONDITION_THROWN);
    score->switches_off = evidence->switched_off > 0;
    score->score += weights->changed_tests_penalty *
                    (share_value(evidence->rerouted_passing) + (float)evidence->changes_passing);
    if (score->switches_off && !(excused && evidence->switches_off_change)) {
        score->score += weights->dead_code_penalty;
    }
    if (!excused && evidence->avoids_change && !score->avoids_change) {
        score->avoids_change = true;
        score->score += weights->avoided_change_penalty;
    }
    if (!excused && evidence->switches_off_change) {
        score->score = MAX(score->score, weights->worst_revert_score + weights->least_edit_cost);
    }
}

void patch_score_add_harm(const Weights *weights, const Evidence *evidence, PatchScore *score) {
    score->score += evidence->harms != 0 && !score->does_harm ? weights->harm_penalty : 0;
    score->does_harm |= evidence->harms != 0;
}

void patch_score_yield_to_revert(const Weights *weights, const Candidate *candidate,
                                 float revert_score, PatchScore *score) {
    if (has_condition(candidate->patch, CONDITION_CHOOSES_OLD)) {
        score->score = MAX(score->score, revert_score + candidate->cost);
    } else if (has_condition(candidate->patch, CONDITION_GUESSED)) {
        score->score += weights->guessed_condition_penalty;
    }
}

PatchScore patch_score_join(const PatchScore *a, const PatchScore *b) {
    return (PatchScore){
        .score = MAX(a->score, b->score),
        .switches_off = a->switches_off || b->switches_off,
        .revert = a->revert != REVERT_NONE || b->revert != REVERT_NONE ? REVERT_PART : REVERT_NONE,
        .restores_text = a->restores_text || b->restores_text,
        .tokens = a->tokens + b->tokens,
        .removes = a->removes && b->removes,
        .avoids_change = a->avoids_change || b->avoids_change,
        .copies_test = a->copies_test || b->copies_test};
}

static void explain_place(const SearchContext *context, Patch patch, Arena *arena,
                          Strings *reasons) {
    const Points *points = context->points;
    const Point *first =
        array_find(point, points, array_find(edit, &patch, edit->point == point->statement));
    if (first) {
        bool is_in_trace = clues_failure_frame(context->clues, first->statement);
        array_push(reasons,
                   arena_format(arena,
                                "Among %u statements that may be at fault, it edits number %u%s.",
                                points->count, (uint32_t)(first - points->items) + 1,
                                is_in_trace ? ", which is in the stack trace" : ""));
    }
}

static void explain_change(const SearchContext *context, Patch patch, const PatchScore *score,
                           Strings *reasons) {
    bool is_in_change = array_find(
        edit, &patch,
        edit->point != NONE && clues_relation(context->clues, edit->point) == RELATION_CHANGED);
    if (score->revert != REVERT_NONE) {
        array_push(reasons,
                   !score->restores_text ? "It is a revert: no input tells it from the code before "
                                           "the change that broke the tests."
                   : score->revert == REVERT_WHOLE
                       ? "It is a revert: it undoes the changes that broke the tests."
                       : "It is a revert: it undoes a part of the change that broke the tests.");
    } else if (is_in_change) {
        array_push(reasons, "It edits the code that broke the tests, and does not just undo it.");
    }
}

void patch_score_explain(const SearchContext *context, const Candidate *candidate,
                         const PatchScore *score, Arena *arena, Strings *reasons) {
    explain_change(context, candidate->patch, score, reasons);
    explain_place(context, candidate->patch, arena, reasons);
    array_push(reasons, arena_format(arena, "It changes %u word%s or symbol%s, in %u place%s.",
                                     score->tokens, plural(score->tokens), plural(score->tokens),
                                     candidate->patch.count, plural(candidate->patch.count)));
    if (score->removes) {
        array_push(reasons, "It only removes code.");
    }
    if (score->copies_test) {
        array_push(reasons, "It copies a value from a failing test.");
    }
    if (score->equivalents > 0) {
        array_push(reasons, arena_format(arena, "It was also found written in %u other way%s.",
                                         score->equivalents, plural(score->equivalents)));
    }
}

const char *patch_score_doubt(const SearchContext *context, const PatchScore *score) {
    bool is_unlikely = score->score > context->weights->doubtful_score;
    if (score->revert != REVERT_NONE) { /* the old code was not written for these tests */
        return score->revert == REVERT_PART && score->removes ? "it only removes code" : NULL;
    }
    return score->removes         ? "it only removes code"
           : score->switches_off  ? "it switches code off"
           : score->copies_test   ? "it copies a constant of a failing test"
           : score->avoids_change ? "the failing tests pass by avoiding the changed code"
           : score->is_elsewhere  ? "it edits code that is unlikely to hold the fault"
           : is_unlikely          ? "it is an unlikely edit that was found late"
                                  : NULL;
}

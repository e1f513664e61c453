#include "search/ranking/patch_score.h"

#include <string.h>

#include "base/random.h"
#include "java/rewriting/change.h"

/* Shorter literals, such as 0, -1 and "", are too common to count as copied from a test. */
enum { LEAST_COPIED_LENGTH = 3 };

/* A hash of the edit that ignores parentheses, `this.`, and where in its method a statement is
 * inserted. */
static uint64_t equivalence_key_of(const Model *model, const Edit *edit, const Change *change) {
    bool is_insertion = edit->op == INSERT_BEFORE || edit->op == INSERT_AFTER;
    uint64_t place = (uint64_t)change->removed.first << 32 | change->removed.count;
    uint64_t hash =
        random_mix(model->statements.items[edit->point].member) + (is_insertion ? 0 : place);
    array_each(token, &change->added) {
        Text word = text_slice(edit->text, token->span.start, token->span.end);
        if (!text_is(word, "this") && !(word.size == 1 && strchr("(){}.", *word.data))) {
            hash = text_hash(word, hash);
        }
    }
    return hash;
}

PatchScore patch_score_of(const SearchContext *context, const Candidate *candidate,
                          Behaviour behaviour) {
    const Weights *weights = context->weights;
    PatchScore score = {.behaviour = behaviour, .removes = true};
    Change change = {0};
    array_each(edit, &candidate->patch) {
        change_of(context->model, edit, &change);
        score.equivalence_key += equivalence_key_of(context->model, edit, &change);
        score.tokens += change.added.count + change.removed.count;
        score.removes &= edit->family == FAMILY_REMOVALS;
        array_each(token, &change.added) {
            Text word = text_slice(edit->text, token->span.start, token->span.end);
            score.copies_test |= token->kind >= TOKEN_CHAR && word.size >= LEAST_COPIED_LENGTH &&
                                 strspn(word.data, "01.") < word.size &&
                                 clues_mention(context->clues, word);
        }
    }
    change_free(&change);
    score.score = candidate->cost + (score.copies_test ? weights->copied_constant_penalty : 0) +
                  (behaviour.dead > 0 ? weights->dead_code_penalty : 0) +
                  weights->changed_tests_penalty * (float)behaviour.changed /
                      (float)MAX(behaviour.observed, 1);
    return score;
}

static void explain_place(const SearchContext *context, Patch patch, Arena *arena,
                          Strings *reasons) {
    for (uint32_t i = 0; i < context->points->count; i++) {
        array_each(edit, &patch) {
            if (edit->point == context->points->items[i].statement) {
                array_push(reasons, arena_format(arena, "It edits suspicious statement %u of %u%s.",
                                                 i + 1, context->points->count,
                                                 clues_failure_frame(context->clues, edit->point)
                                                     ? ", which is on a failure's stack trace"
                                                     : ""));
                return;
            }
        }
    }
}

void patch_score_explain(const SearchContext *context, const Candidate *candidate,
                         const PatchScore *score, Arena *arena, Strings *reasons) {
    const Behaviour *behaviour = &score->behaviour;
    explain_place(context, candidate->patch, arena, reasons);
    array_push(reasons, arena_format(arena, "It adds and removes %u token%s in %u place%s.",
                                     score->tokens, plural(score->tokens), candidate->patch.count,
                                     plural(candidate->patch.count)));
    if (behaviour->observed > 0) {
        array_push(reasons,
                   arena_format(arena,
                                "Passing tests that still run the same statements there: %u of %u.",
                                behaviour->observed - behaviour->changed, behaviour->observed));
    }
    if (behaviour->dead > 0) {
        array_push(reasons,
                   arena_format(arena,
                                "It leaves %u statement%s that no observed test runs any more.",
                                behaviour->dead, plural(behaviour->dead)));
    }
    if (score->removes) {
        array_push(reasons, "It is a removal.");
    }
    if (score->copies_test) {
        array_push(reasons, "It uses a constant of a failing test.");
    }
    if (score->equivalents > 0) {
        array_push(reasons, arena_format(arena, "It stands for %u more of the same effect.",
                                         score->equivalents));
    }
}

const char *patch_score_doubt(const SearchContext *context, const PatchScore *score) {
    bool is_unlikely = score->score > context->weights->doubtful_score;
    return score->removes              ? "it only removes code"
           : score->behaviour.dead > 0 ? "it switches code off"
           : score->copies_test        ? "it copies a constant of a failing test"
           : is_unlikely               ? "it is an unlikely edit that was found late"
                                       : NULL;
}

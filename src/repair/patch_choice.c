#include "repair/patch_choice.h"

#include <math.h>

#include "base/clock.h"
#include "repair/simpler_patches.h"
#include "search/operators/multi_edit.h"

/* A patch is shown before its confirmation if that takes a build, or a suite longer than this. */
static const double LONG_SUITE_SECONDS = 10;

/* Saving all patches after each would take quadratic time, so it gets a share of the time. */
static const double SAVING_SHARE = 0.1;

/* Evidence against the best patches may bring others to the top, so many times for one patch. */
enum { MOST_EXAMINATIONS = 3, MOST_SCREENINGS = 4 };

/* So many of the best are made simpler, and so many are kept at all. */
enum { MOST_SIMPLIFIED = 2, MOST_KEPT = 300 };

void patch_choice_free(PatchChoice *choice) {
    rating_free(&choice->rating);
    array_free(&choice->waiting);
    map_free(&choice->tried);
    arena_free(&choice->arena);
}

uint32_t patch_choice_count_final(const PatchChoice *choice) {
    return choice->rating.findings->patches.count - choice->is_in_doubt;
}

void patch_choice_add(PatchChoice *choice, const Candidate *candidate) {
    const SearchContext *context = choice->rating.context;
    Findings *findings = choice->rating.findings;
    if (choice->ranks && !map_add(&choice->tried, candidate->identity)) {
        return;
    }
    AdequatePatch patch = {.candidate = candidate_copy(candidate, &findings->arena)};
    if (choice->ranks) {
        patch.score = patch_score_of(context, candidate);
    }
    if (patch.score.revert != REVERT_NONE) {
        if (choice->options->refuses_reverts) {
            return;
        }
        choice->revert_score = MAX(patch.score.score, choice->revert_score);
    }
    if (choice->revert_score > 0) {
        patch_score_yield_to_revert(context->weights, candidate, choice->revert_score,
                                    &patch.score);
    }
    if (!choice->ranks || choice->is_in_doubt ||
        !adequate_patches_cover(&findings->patches, &patch)) {
        adequate_patches_add(&choice->waiting, patch);
    }
    if (choice->is_in_doubt && choice->waiting.count > MOST_KEPT &&
        !array_last(&choice->waiting)->is_rated) {
        choice->waiting.count--;
    }
}

static bool must_confirm(const PatchChoice *choice) {
    return patch_choice_count_final(choice) < choice->options->most_confirmed;
}

/* Returns whether it did. */
static bool show_unconfirmed(PatchChoice *choice, const Candidate *candidate) {
    const Validator *validator = choice->rating.validator;
    bool is_shown = choice->options->on_unconfirmed &&
                    choice->rating.findings->patches.count == 0 &&
                    (validator->build || !must_confirm(choice) ||
                     spectrum_seconds(validator->goal.spectrum) > LONG_SUITE_SECONDS);
    if (is_shown) {
        choice->options->on_unconfirmed(choice->options->context, candidate);
    }
    choice->has_shown = true;
    return is_shown;
}

void patch_choice_show(PatchChoice *choice) {
    bool may_be_refuted = choice->rating.expectations.list.count > 0;
    if (choice->waiting.count > 0 && !choice->has_shown && !may_be_refuted) {
        show_unconfirmed(choice, &choice->waiting.items->candidate);
    }
}

static bool save_patches(PatchChoice *choice) {
    const LoopOptions *options = choice->options;
    double start = clock_now();
    if (!options->on_patch || start < choice->next_save) {
        return true;
    }
    findings_count(choice->rating.findings, choice->attempts);
    bool ok = options->on_patch(options->context, choice->rating.findings, choice->error);
    choice->next_save = start + (clock_now() - start) / SAVING_SHARE;
    return ok;
}

/* Judges simpler forms of the best patches, and the same edits at other places with the same text.
 * Those that pass are rivals like any others. */
static bool add_variants(PatchChoice *choice) {
    const SearchContext *context = choice->rating.context;
    MultiEdit repeats = {context->model, .weights = context->weights};
    Candidates variants = {0};
    for (uint32_t i = 0; i < MIN(choice->waiting.count, MOST_SIMPLIFIED); i++) {
        const AdequatePatch *patch = &choice->waiting.items[i];
        if (map_add(&choice->tried, ~patch->candidate.identity) &&
            patch->score.revert == REVERT_NONE) {
            simpler_patches_add(context->model, &patch->candidate, &choice->arena, &variants);
            multi_edit_repeat(&repeats, &patch->candidate);
        }
        for (; repeats.proposed.count > 0; repeats.proposed.count--) {
            Candidate repeated = *array_last(&repeats.proposed);
            repeated.attempt = patch->candidate.attempt;
            repeated.is_combined = false; /* its part passes too, and must not hide it */
            if (context_has(context, FEATURE_MULTI_EDIT)) {
                array_push(&variants, repeated);
            }
        }
    }
    ValidationResult *results = memory_zeroed(variants.count + 1, sizeof(ValidationResult));
    ValidationQueue queue = {variants.items, results, variants.count, UINT32_MAX,
                             .options = {.deadline = INFINITY, .budget = BUDGET_USUAL}};
    bool ok =
        variants.count == 0 || validator_judge(choice->rating.validator, &queue, choice->error);
    for (uint32_t i = 0; ok && i < variants.count; i++) {
        if (results[i].verdict == VERDICT_PASSES &&
            map_get(&choice->tried, variants.items[i].identity) == NONE) {
            choice->rating.findings->verdicts[VERDICT_PASSES]++;
            patch_choice_add(choice, &variants.items[i]);
        }
    }
    free(results);
    array_free(&variants);
    multi_edit_free(&repeats);
    return ok;
}

/* What the answers refute must never be taken, so the screening ends only with some that it spared.
 */
static bool choose_screened(PatchChoice *choice, Indices *chosen) {
    const Findings *findings = choice->rating.findings;
    bool ok = true;
    bool has_checked = true;
    for (uint32_t turn = 0; ok && has_checked; turn++) {
        rating_choose(&choice->waiting, chosen);
        if (turn >= MOST_SCREENINGS && (findings->refuted == 0 || clock_now() > choice->deadline)) {
            break;
        }
        ok = rating_screen(&choice->rating, &choice->waiting, chosen, &has_checked, choice->error);
    }
    return ok;
}

/* Until the one of the best score has been examined. With `wants_all`, so must its best rivals. */
static bool examine_best(PatchChoice *choice, bool wants_all) {
    AdequatePatches *waiting = &choice->waiting;
    Indices chosen = {0};
    bool ok = true;
    for (uint32_t turn = 0; ok && waiting->count > 0; turn++) {
        bool has_rated = array_find(patch, waiting, patch->is_rated);
        bool is_done = waiting->items[adequate_patches_smallest_part(waiting, 0)].is_rated;
        if (has_rated && (turn >= MOST_EXAMINATIONS || (is_done && (turn > 0 || !wants_all)))) {
            break;
        }
        ok = add_variants(choice) && choose_screened(choice, &chosen);
        if (!ok || !array_find(index, &chosen, !waiting->items[*index].is_rated)) {
            break;
        }
        ok = rating_examine(&choice->rating, waiting, &chosen, choice->error);
    }
    array_free(&chosen);
    return ok;
}

static bool confirm(PatchChoice *choice, AdequatePatch *best, bool *is_refuted) {
    Rating *rating = &choice->rating;
    ValidationResult result = {.verdict = VERDICT_CONFIRMED};
    if (best->is_confirmed) {
        return true;
    }
    best->is_confirmed = must_confirm(choice);
    bool is_shown = show_unconfirmed(choice, &best->candidate);
    if (best->is_confirmed && !validator_confirm(rating->validator, &best->candidate,
                                                 &choice->arena, &result, choice->error)) {
        return false;
    }
    *is_refuted = result.verdict != VERDICT_CONFIRMED;
    rating->findings->verdicts[VERDICT_PASSES] -= *is_refuted;
    rating->findings->verdicts[result.verdict] += *is_refuted;
    progress_report(is_shown && *is_refuted ? rating->validator->progress : NULL, MESSAGE_RESULT,
                    PHASE_CONFIRM, "rejected: that patch %s", result.reason);
    return true;
}

/* Whether a longer search might well bring a better one. */
static bool is_doubted(const PatchChoice *choice, const AdequatePatch *patch) {
    return adequate_patch_is_in_doubt(patch) &&
           (!choice->options->expects_answers || patch->score.does_harm);
}

static void leave_doubt(PatchChoice *choice) {
    Findings *findings = choice->rating.findings;
    findings->patches.count -= choice->is_in_doubt;
    findings->verdicts[VERDICT_CONFIRMED] -= choice->is_in_doubt;
    findings->verdicts[VERDICT_PASSES] += choice->is_in_doubt;
    choice->is_in_doubt = false;
}

bool patch_choice_take_best(PatchChoice *choice, bool may_doubt) {
    Findings *findings = choice->rating.findings;
    bool is_first = patch_choice_count_final(choice) == 0;
    bool rates = choice->ranks && choice->options->rates;
    if (rates && !examine_best(choice, choice->is_in_doubt)) {
        return false;
    }
    if (choice->waiting.count == 0) {
        return true;
    }
    if (rates) {
        rating_compare(&choice->rating, &choice->waiting, is_first);
    }
    AdequatePatch best = adequate_patches_take(&choice->waiting);
    bool is_refuted = false;
    bool is_news = !choice->is_in_doubt ||
                   best.candidate.identity != findings->patches.items->candidate.identity;
    bool ok = confirm(choice, &best, &is_refuted);
    if (!ok || is_refuted) {
        return ok;
    }
    leave_doubt(choice);
    findings->verdicts[VERDICT_PASSES]--;
    findings->verdicts[VERDICT_CONFIRMED]++;
    choice->is_in_doubt = may_doubt && is_first && is_doubted(choice, &best);
    if (choice->is_in_doubt) {
        adequate_patches_insert(&choice->waiting, best);
    } else if (choice->ranks) {
        adequate_patches_absorb(&choice->waiting, &best);
    }
    (best.is_rated ? adequate_patches_insert_rated : adequate_patches_insert)(&findings->patches,
                                                                              best);
    ok = save_patches(choice);
    if (ok && choice->is_in_doubt && is_news && choice->options->on_doubt) {
        choice->options->on_doubt(choice->options->context, &best);
    }
    return ok;
}

#include "evidence/examine.h"

#include <string.h>

#include "base/random.h"
#include "evidence/comparison.h"
#include "evidence/line_effects.h"
#include "evidence/varied_test.h"
#include "history/undo.h"

typedef struct {
    const Examination *examination;
    Arena *arena; /* for the texts of the evidence, until that is copied */
    Experiment experiment;
    const ProgramVersion *old; /* with the breaking change undone, or NULL */
} Analysis;

/* A difference that might be shown. The higher its rank, the sooner. */
typedef struct {
    uint32_t input;
    EventPair pair;
    uint32_t rank;
} SeenDifference;

typedef Array(SeenDifference) SeenDifferences;

static void tally(Share *share, bool holds) {
    share->count += holds;
    share->of++;
}

/* Going back to what the last good commit did is no change to hold against a patch. */
static bool restores_old(const Analysis *analysis, uint32_t input, const ProgramVersion *patched) {
    const Experiment *experiment = &analysis->experiment;
    if (!analysis->old || !analysis->old->traces[input].ran ||
        !experiment_is_steady(experiment, input)) {
        return false;
    }
    uint64_t own = experiment_results(experiment, patched, input);
    bool is_as_today = own == experiment_results(experiment, &experiment->original, input);
    bool is_as_old = own == experiment_results(experiment, analysis->old, input);
    return is_as_old && !is_as_today;
}

/* What the patch does for a failing test comes first, and then what nobody asked for. */
static uint32_t rank_of(Effect effect, bool is_failing, bool is_varied) {
    if (is_failing && !is_varied) {
        return 3 * EFFECTS;
    }
    return !is_failing || effect == EFFECT_CRASH ? EFFECTS + effect : effect;
}

static void compare_input(const Analysis *analysis, const ProgramVersion *patched, uint32_t input,
                          Evidence *evidence, SeenDifferences *seen) {
    const Experiment *experiment = &analysis->experiment;
    Comparison comparison = comparison_of(&experiment->original.traces[input],
                                          &experiment_again(experiment)->traces[input],
                                          &patched->traces[input], &experiment->noisy_sites);
    bool is_failing = experiment_is_of_failing_test(experiment, input);
    bool is_varied = experiment->inputs.items[input].varied;
    bool restores = restores_old(analysis, input, patched);
    Effect effect = restores && !is_failing ? EFFECT_NONE : comparison.effect;
    if (is_failing && !is_varied) {
        evidence->repaired_assertions += comparison_count_new_assertions(
            &experiment->original.traces[input], &patched->traces[input]);
    } else if (is_failing) {
        tally(&evidence->changed_near_failing, effect != EFFECT_NONE);
    } else {
        tally(is_varied ? &evidence->changed_near_passing : &evidence->changed_passing,
              effect != EFFECT_NONE);
        evidence->lost_checks += effect == EFFECT_LOST_CHECK;
        evidence->side_effects += effect == EFFECT_STATE;
    }
    evidence->new_crashes += effect == EFFECT_CRASH && !restores && (is_varied || !is_failing);
    if (comparison.effect != EFFECT_NONE) {
        EventPair pair = comparison_clearest(&comparison);
        if (!event_pair_reads_alike(pair) || seen->count == 0) {
            array_push(seen, (SeenDifference){input, pair, rank_of(effect, is_failing, is_varied)});
        }
    }
}

/* One of each rank comes before a second of any. */
static void choose_differences(const Analysis *analysis, SeenDifferences *seen,
                               Evidence *evidence) {
    const Experiment *experiment = &analysis->experiment;
    Arena *arena = analysis->arena;
    while (evidence->difference_count < MOST_DIFFERENCES) {
        SeenDifference best = {0};
        array_each(each, seen) {
            best = each->rank > best.rank ? *each : best;
        }
        if (best.rank == 0) {
            return;
        }
        evidence->differences[evidence->difference_count++] = (Difference){
            input_describe(experiment->spectrum, &experiment->inputs.items[best.input], arena),
            event_call(best.pair.after, arena),
            event_describe(best.pair.before, best.pair.after, true, arena),
            event_describe(best.pair.after, best.pair.before, false, arena)};
        array_each(each, seen) {
            bool reads_alike = strcmp(each->pair.after->text, best.pair.after->text) == 0 &&
                               strcmp(each->pair.after->result, best.pair.after->result) == 0;
            each->rank = reads_alike ? 0 : each->rank == best.rank ? 1 : each->rank;
        }
    }
}

/* Whether a patch ran out of time before this input. */
static bool is_cut_off(const Analysis *analysis, uint32_t input) {
    for (uint32_t i = 0; i < analysis->examination->count; i++) {
        const Trace *traces = experiment_patched(&analysis->experiment, i)->traces;
        if (traces[0].ran && !traces[input].ran) {
            return true;
        }
    }
    return false;
}

static void compare_with_original(const Analysis *analysis, const ProgramVersion *patched,
                                  Evidence *evidence) {
    const Experiment *experiment = &analysis->experiment;
    EditedLines lines = edited_lines_of(experiment, patched->patch);
    SeenDifferences seen = {0};
    for (uint32_t i = 0; i < experiment->inputs.count; i++) {
        if (patched->traces[i].ran && experiment_again(experiment)->traces[i].ran &&
            edited_lines_are_reached(&lines, &experiment->original.traces[i])) {
            compare_input(analysis, patched, i, evidence, &seen);
        }
        if (experiment_is_steady(experiment, i) && !is_cut_off(analysis, i)) {
            evidence->behaviour =
                random_mix(evidence->behaviour + experiment_results(experiment, patched, i));
        }
    }
    line_effects_measure(experiment, patched, &lines, analysis->examination->clues, evidence);
    choose_differences(analysis, &seen, evidence);
    array_free(&seen);
    edited_lines_free(&lines);
}

static Disagreement disagreement_on(const Analysis *analysis, uint32_t input, EventPair pair) {
    const Experiment *experiment = &analysis->experiment;
    Arena *arena = analysis->arena;
    Disagreement found = {.call = event_call(pair.before, arena),
                          .own_result = event_describe(pair.before, pair.after, false, arena),
                          .rival_result = event_describe(pair.after, pair.before, false, arena)};
    const char *comment = arena_format(arena,
                                       "With the patch, %s %s.\nWith its rival, it %s.\n"
                                       "Make this test expect what is right.",
                                       found.call, found.own_result, found.rival_result);
    found.test = varied_test_write(experiment->program->project, experiment->spectrum,
                                   &experiment->inputs.items[input], pair.before, comment, arena);
    return found;
}

/* Of the inputs on which a test sees other results, the one that makes the shortest test. */
static Disagreement find_disagreement(const Analysis *analysis, const ProgramVersion *own,
                                      const ProgramVersion *rival) {
    const Experiment *experiment = &analysis->experiment;
    Disagreement best = {0};
    for (uint32_t i = 0; i < experiment->inputs.count; i++) {
        EventPair pair = comparison_of(&own->traces[i], &own->traces[i], &rival->traces[i],
                                       &experiment->noisy_sites)
                             .in_test;
        if (!experiment_is_steady(experiment, i) || !pair.before ||
            pair.before->result_hash == pair.after->result_hash || event_pair_reads_alike(pair)) {
            continue;
        }
        Disagreement found = disagreement_on(analysis, i, pair);
        if (!best.call || (found.test && (!best.test || strlen(found.test) < strlen(best.test)))) {
            best = found;
        }
    }
    if (best.call) {
        const Model *model = &experiment->program->model;
        const Edit *edit = rival->patch.items;
        best.rival = arena_format(analysis->arena, "%s:%u",
                                  model->sources.items[edit_source(model, edit)].path,
                                  edit_line(model, edit));
    }
    return best;
}

bool examine(Validator *validator, const Examination *examination, Evidence *evidence,
             Error *error) {
    Arena arena = {0};
    uint32_t count = examination->count;
    const Regression *regression = examination->clues->regression;
    bool has_old = regression && regression->reverts->count > 0;
    Patch *patches = arena_alloc(&arena, count + 1, sizeof(Patch));
    memcpy(patches, examination->patches, count * sizeof(Patch));
    patches[count] =
        has_old ? undo_patch(&regression->since, regression->reverts, &arena) : (Patch){0};
    Analysis analysis = {examination, .arena = &arena};
    const Experiment *experiment = &analysis.experiment;
    bool ok = experiment_run(&analysis.experiment, validator, patches, count + has_old, count,
                             examination->seed, error);
    analysis.old = has_old ? experiment_patched(experiment, count) : NULL;
    memset(evidence, 0, count * sizeof(Evidence));
    for (uint32_t i = 0; ok && i < count; i++) {
        compare_with_original(&analysis, experiment_patched(experiment, i), &evidence[i]);
    }
    for (uint32_t i = 0; ok && i < count; i++) {
        for (uint32_t k = 0; k < count && !evidence[i].disagreement.rival; k++) {
            if (evidence[k].behaviour != evidence[i].behaviour) {
                evidence[i].disagreement =
                    find_disagreement(&analysis, experiment_patched(experiment, i),
                                      experiment_patched(experiment, k));
            }
        }
        evidence[i] = evidence_copy(&evidence[i], examination->arena);
    }
    experiment_free(&analysis.experiment);
    arena_free(&arena);
    return ok;
}

#include "evidence/signals.h"

#include <math.h>

#include "evidence/patch_text.h"

#define SIGNAL_NAME(constant, name) name,
const char *const SIGNAL_NAMES[SIGNALS] = {SIGNAL_TABLE(SIGNAL_NAME)};

static float indicator(bool holds) {
    return holds ? 1.0F : 0.0F;
}

static void add_rivals(const Model *model, const Rival *rivals, uint32_t count, const Rival *own,
                       float *of) {
    Map forms = {0};
    Map places = {0};
    Map behaviours = {0};
    float all = 0;
    float best_other = own->score->score + 4;
    for (const Rival *rival = rivals; rival < rivals + count; rival++) {
        const Edit *edit = rival->candidate->patch.items;
        bool is_alike = rival->evidence && rival->evidence->behaviour == own->evidence->behaviour;
        if (rival->evidence) {
            map_add(&behaviours, rival->evidence->behaviour);
        }
        if (map_add(&forms, rival->score->equivalence_key)) {
            map_add(&places, (uint64_t)edit_source(model, edit) << 32 | edit_line(model, edit));
            all += expf(MIN(own->score->score - rival->score->score, 30));
            best_other = is_alike ? best_other : MIN(best_other, rival->score->score);
        }
    }
    of[SIGNAL_PLACES] = logf((float)places.count);
    of[SIGNAL_UNLIKE_RIVALS] = logf((float)behaviours.count);
    of[SIGNAL_SHARE] = -logf(all);
    of[SIGNAL_GAP] = MAX(best_other - own->score->score, -4);
    map_free(&forms);
    map_free(&places);
    map_free(&behaviours);
}

static void add_text(PatchText text, float *of) {
    of[SIGNAL_REMOVES] = indicator(text.added == 0 && text.removed > 0);
    of[SIGNAL_REMOVED] = log1pf((float)text.removed);
    of[SIGNAL_LEAVES_UNUSED] = indicator(text.leaves_unused);
    of[SIGNAL_ADDS_THROW] = indicator(text.adds_throw);
    of[SIGNAL_REMOVES_THROW] = indicator(text.removes_throw);
    of[SIGNAL_ADDS_CHECK] = indicator(text.adds_check);
    of[SIGNAL_ADDS_CONDITION] = indicator(text.adds_condition);
    of[SIGNAL_NATURALNESS] = text.naturalness;
}

static void add_failures(const SearchContext *context, Patch patch, float *of) {
    const Clues *clues = context->clues;
    uint32_t fewest = UINT32_MAX;
    array_each(test, &clues->spectrum->tests) {
        fewest = clues_explain(clues, test) ? MIN(fewest, test->covered.count) : fewest;
    }
    of[SIGNAL_FAILING_STATEMENTS] = log1pf((float)fewest);
    array_each(edit, &patch) {
        uint32_t point = edit_nearest_statement(context->model, edit);
        if (point != NONE) {
            of[SIGNAL_CLUES] =
                MAX(of[SIGNAL_CLUES], (float)log(clues_weigh(clues, context->model, point)));
        }
    }
}

Signals signals_of(const SearchContext *context, const Trigrams *trigrams, const Rival *rivals,
                   uint32_t count, uint32_t own) {
    const Candidate *candidate = rivals[own].candidate;
    const PatchScore *score = rivals[own].score;
    const Evidence *evidence = rivals[own].evidence;
    const Edit *edit = candidate->patch.items;
    bool edits_change =
        edit->point != NONE && clues_relation(context->clues, edit->point) == RELATION_CHANGED;
    Signals signals = {{
        [SIGNAL_THROWN_CONDITION] = indicator(edit->condition == CONDITION_THROWN),
        [SIGNAL_CHANGED_CODE] = indicator(edits_change || score->revert != REVERT_NONE),
        [SIGNAL_SCORE] = score->score,
        [SIGNAL_ATTEMPTS] = log1pf((float)candidate->attempt),
        [SIGNAL_CHANGES_PASSING] = indicator(evidence->changes_passing),
        [SIGNAL_AVOIDED_LINES] = share_value(evidence->avoided_lines),
        [SIGNAL_NEW_CRASH] = indicator(evidence_has_harm(evidence, HARM_CRASH)),
        [SIGNAL_SAME_CRASH] = indicator(evidence_has_harm(evidence, HARM_SAME_CRASH)),
        [SIGNAL_BROKEN_CONTRACT] = indicator(evidence_has_harm(evidence, HARM_CONTRACT)),
        [SIGNAL_NEITHER_REVISION] = indicator(evidence_has_harm(evidence, HARM_NEITHER_REVISION)),
        [SIGNAL_LOST_CHECK] = indicator(evidence->loses_check),
        [SIGNAL_SWITCHES_OFF] = indicator(evidence->switched_off > 0),
        [SIGNAL_ANSWERS] = evidence->support,
        [SIGNAL_INPUTS] = log1pf((float)evidence_inputs(evidence)),
    }};
    add_failures(context, candidate->patch, signals.of);
    add_text(patch_text_of(context->model, trigrams, candidate->patch), signals.of);
    add_rivals(context->model, rivals, count, &rivals[own], signals.of);
    return signals;
}

#include "repair/rating.h"

#include "evidence/examine.h"

enum { MOST_AT_ONE_PLACE = 3 };

/* `most_at_place` limits the patches whose first edit is at one statement. */
static void choose(const AdequatePatches *waiting, uint32_t most_at_place, Indices *chosen) {
    for (uint32_t i = 0; i < waiting->count && chosen->count < MOST_EXAMINED; i++) {
        uint32_t index = adequate_patches_smallest_part(waiting, i);
        const AdequatePatch *patch = &waiting->items[index];
        uint32_t at_place = 0;
        bool is_new = true;
        array_each(other, chosen) {
            const AdequatePatch *taken = &waiting->items[*other];
            at_place += taken->candidate.patch.items->point == patch->candidate.patch.items->point;
            is_new &= taken->score.equivalence_key != patch->score.equivalence_key;
        }
        if (is_new && at_place < most_at_place) {
            array_push(chosen, index);
        }
    }
}

static bool examine_chosen(const Rating *rating, AdequatePatches *all, const Indices *chosen,
                           Error *error) {
    Patch patches[MOST_EXAMINED];
    Evidence evidence[MOST_EXAMINED] = {0};
    for (uint32_t i = 0; i < chosen->count; i++) {
        patches[i] = all->items[chosen->items[i]].candidate.patch;
    }
    progress_report(rating->validator->progress, MESSAGE_STATUS, PHASE_CONFIRM,
                    "comparing %u patch%s on new inputs", chosen->count,
                    chosen->count == 1 ? "" : "es");
    Examination examination = {patches, chosen->count, rating->context->clues,
                               rating->context->settings.seed, &rating->findings->arena};
    bool ok = !context_has(rating->context, FEATURE_BEHAVIOUR) ||
              examine(rating->validator, &examination, evidence, error);
    for (uint32_t i = 0; ok && i < chosen->count; i++) {
        AdequatePatch *patch = &all->items[chosen->items[i]];
        patch->evidence = evidence[i];
        patch->is_rated = true;
        patch_score_add_evidence(rating->context->weights, patch->candidate.patch, &evidence[i],
                                 &patch->score);
    }
    return ok;
}

static Rival rival_of(const AdequatePatch *patch) {
    return (Rival){&patch->candidate, &patch->score, patch->is_rated ? &patch->evidence : NULL};
}

static float confidence_alone(const AdequatePatch *patch) {
    return confidence_of(&SEARCH_CONFIDENCE, &patch->signals, &patch->evidence);
}

static void set_confidences(AdequatePatches *waiting, const AdequatePatches *confirmed) {
    const AdequatePatches *lists[] = {waiting, confirmed};
    Array(RivalConfidence) rivals = {0};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        array_each(patch, lists[i]) {
            if (patch->is_rated) {
                array_push(&rivals,
                           (RivalConfidence){patch->evidence.behaviour, confidence_alone(patch)});
            }
        }
    }
    float divisor = confidence_divisor(rivals.items, rivals.count);
    array_each(patch, waiting) {
        if (patch->is_rated) {
            patch->confidence = confidence_alone(patch) / divisor;
        }
    }
    array_free(&rivals);
}

void rating_compare(const Rating *rating, AdequatePatches *waiting) {
    Array(Rival) rivals = {0};
    array_each(patch, waiting) {
        array_push(&rivals, rival_of(patch));
    }
    array_each(patch, &rating->findings->patches) {
        array_push(&rivals, rival_of(patch));
    }
    Trigrams trigrams = trigrams_count(rating->context->model);
    for (uint32_t i = 0; i < waiting->count; i++) {
        AdequatePatch *patch = &waiting->items[i];
        if (patch->is_rated) {
            patch->signals = signals_of(rating->context, &trigrams, rivals.items, rivals.count, i);
        }
    }
    set_confidences(waiting, &rating->findings->patches);
    trigrams_free(&trigrams);
    array_free(&rivals);
    Findings *findings = rating->findings;
    findings->rivals.count *= findings->patches.count > 0;
    array_each(patch, waiting) {
        if (patch->is_rated && findings->patches.count == 0) {
            adequate_patches_insert_rated(&findings->rivals, *patch);
        }
    }
}

bool rating_examine_best(const Rating *rating, AdequatePatches *waiting, Error *error) {
    Indices chosen = {0};
    array_each(patch, waiting) {
        patch->is_rated = false;
        patch->confidence = 0;
    }
    choose(waiting, MOST_AT_ONE_PLACE, &chosen);
    choose(waiting, MOST_EXAMINED, &chosen);
    array_sort(&chosen, indices_compare);
    bool ok = examine_chosen(rating, waiting, &chosen, error);
    adequate_patches_sort(waiting);
    array_free(&chosen);
    return ok;
}

bool rating_run_on_given(const Rating *rating, AdequatePatches *patches, Error *error) {
    Indices chosen = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < patches->count; i++) {
        array_push(&chosen, i);
        if (chosen.count == MOST_EXAMINED || i + 1 == patches->count) {
            ok = examine_chosen(rating, patches, &chosen, error);
            chosen.count = 0;
        }
    }
    Trigrams trigrams = trigrams_count(rating->context->model);
    for (uint32_t i = 0; ok && i < patches->count; i++) {
        AdequatePatch *patch = &patches->items[i];
        Rival alone = rival_of(patch);
        patch->signals = signals_of(rating->context, &trigrams, &alone, 1, 0);
        patch->confidence = confidence_of(&CHECK_CONFIDENCE, &patch->signals, &patch->evidence);
    }
    trigrams_free(&trigrams);
    array_free(&chosen);
    return ok;
}

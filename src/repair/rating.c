#include "repair/rating.h"

#include <string.h>

#include "base/random.h"
#include "evidence/question_choice.h"

enum { MOST_AT_ONE_PLACE = 3 };

/* For the search for inputs: at least, and more for each patch. */
static const double SEARCH_SECONDS = 1.2;
static const double SECONDS_PER_PATCH = 0.3;

/* So that one which behaves as a simpler one comes after it. */
static const float LESS_SIMPLE = 0.99F;

/* By so much, the score of a partial revert is better than that of the whole. */
static const float LESS_UNDONE = 0.5F;

void rating_free(Rating *rating) {
    expectations_free(&rating->expectations);
    array_free(&rating->questions);
    array_free(&rating->refuted);
}

/* `most_at_place` limits the patches whose first edit is at one statement. */
static void choose(const AdequatePatches *waiting, uint32_t most_at_place, bool takes_alike,
                   Indices *chosen) {
    for (uint32_t i = 0; i < waiting->count && chosen->count < MOST_EXAMINED; i++) {
        uint32_t index = adequate_patches_smallest_part(waiting, i);
        const AdequatePatch *patch = &waiting->items[index];
        uint32_t at_place = 0;
        bool is_new = takes_alike || !patch->is_like_simpler;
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

void rating_choose(const AdequatePatches *waiting, Indices *chosen) {
    chosen->count = 0;
    choose(waiting, MOST_AT_ONE_PLACE, false, chosen);
    choose(waiting, MOST_EXAMINED, chosen->count == 0, chosen);
    array_sort(chosen, indices_compare);
}

/* A partial revert keeps some of the change, and so mixes the two revisions. */
static void take_harms(const Rating *rating, Evidence *evidence, AdequatePatch *patch) {
    if (patch->score.restores_text && evidence->harms == 1U << HARM_NEITHER_REVISION) {
        evidence->harms = 0;
        evidence->harm = NULL;
    }
    patch->expectations_met = rating->expectations.list.count;
    patch->is_refuted = evidence_has_harm(evidence, HARM_ANSWER);
    patch_score_add_harm(rating->context->weights, evidence, &patch->score);
}

static void drop_refuted(Rating *rating, AdequatePatches *waiting) {
    uint32_t kept = 0;
    array_each(patch, waiting) {
        rating->findings->refuted += patch->is_refuted;
        if (patch->is_refuted) {
            array_push(&rating->refuted, *patch);
            array_last(&rating->refuted)->is_rated = false;
        }
        waiting->items[kept] = *patch;
        kept += !patch->is_refuted;
    }
    waiting->count = kept;
    adequate_patches_sort(waiting);
}

bool rating_screen(Rating *rating, AdequatePatches *waiting, const Indices *chosen,
                   bool *has_checked, Error *error) {
    AdequatePatch *due[MOST_EXAMINED];
    Patch patches[MOST_EXAMINED];
    Evidence evidence[MOST_EXAMINED] = {0};
    uint32_t count = 0;
    array_each(index, chosen) {
        due[count] = &waiting->items[*index];
        patches[count] = due[count]->candidate.patch;
        count += due[count]->expectations_met < rating->expectations.list.count;
    }
    *has_checked = count > 0;
    if (count > 0 && !expectations_screen(&rating->expectations, rating->validator, patches,
                                          evidence, count, &rating->findings->arena, error)) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        take_harms(rating, &evidence[i], due[i]);
    }
    drop_refuted(rating, waiting);
    return true;
}

static bool examine_chosen(Rating *rating, AdequatePatches *all, const Indices *chosen,
                           Error *error) {
    Patch patches[MOST_EXAMINED];
    FileChanges overlays[MOST_EXAMINED];
    Evidence evidence[MOST_EXAMINED] = {0};
    for (uint32_t i = 0; i < chosen->count; i++) {
        const AdequatePatch *patch = &all->items[chosen->items[i]];
        patches[i] = patch->candidate.patch;
        overlays[i] = patch->review ? patch->review->overlay : (FileChanges){0};
        evidence[i].position = i;
    }
    progress_report(rating->validator->progress, MESSAGE_STATUS, PHASE_CONFIRM,
                    "comparing %u patch%s on new inputs", chosen->count,
                    chosen->count == 1 ? "" : "es");
    rating->questions.count = 0;
    uint64_t seed = rating->context->settings.seed + rating->examinations++;
    array_each(question, &rating->earlier) { /* so that each answer brings new inputs */
        seed = question->answer == ANSWER_OPEN ? seed : random_mix(seed);
    }
    Examination examination = {patches,
                               chosen->count,
                               rating->context->clues,
                               seed,
                               SEARCH_SECONDS + SECONDS_PER_PATCH * chosen->count,
                               &rating->expectations,
                               &rating->questions,
                               &rating->findings->arena,
                               .overlays = overlays};
    bool ok = !context_has(rating->context, FEATURE_BEHAVIOUR) ||
              examine(rating->validator, &examination, evidence, error);
    for (uint32_t i = 0; ok && i < chosen->count; i++) {
        AdequatePatch *patch = &all->items[chosen->items[i]];
        patch->evidence = evidence[i];
        patch->is_rated = true;
        patch_score_add_evidence(rating->context->weights, patch->candidate.patch, &evidence[i],
                                 &patch->score);
        take_harms(rating, &patch->evidence, patch);
    }
    return ok;
}

static bool are_alike(const AdequatePatch *a, const AdequatePatch *b) {
    return a->is_rated && b->is_rated && a->evidence.behaviour == b->evidence.behaviour &&
           evidence_inputs(&a->evidence) > 0;
}

/* Old code is simpler than new code that does the same. Taking out a part of a change leaves the
 * rest of it dead, so then the whole is. */
static int plainness_of(const PatchScore *score) {
    return !score->restores_text                                   ? 0
           : score->revert == REVERT_PART && score->only_takes_out ? 1
                                                                   : 2;
}

/* A revert that only moves tokens still undoes more. */
static uint32_t size_of(const PatchScore *score) {
    return score->restores_text ? score->tokens : score->new_words;
}

static bool is_simpler(const AdequatePatch *a, const AdequatePatch *b) {
    if (plainness_of(&a->score) != plainness_of(&b->score)) {
        return plainness_of(&a->score) > plainness_of(&b->score);
    }
    return size_of(&a->score) != size_of(&b->score) ? size_of(&a->score) < size_of(&b->score)
                                                    : a < b;
}

/* It keeps more of what the author meant, and passes the tests too. */
static bool undoes_less(const AdequatePatch *a, const AdequatePatch *b) {
    return a->is_rated && a->score.revert == REVERT_PART && plainness_of(&a->score) == 2 &&
           b->score.revert == REVERT_WHOLE && size_of(&a->score) < size_of(&b->score);
}

bool rating_examine(Rating *rating, AdequatePatches *waiting, const Indices *chosen, Error *error) {
    array_each(patch, waiting) {
        patch->is_rated = false;
        patch->confidence = 0;
    }
    bool ok = examine_chosen(rating, waiting, chosen, error);
    array_each(patch, waiting) {
        if (patch->is_rated) {
            patch->is_like_simpler =
                array_find(other, waiting, are_alike(other, patch) && is_simpler(other, patch));
        }
    }
    array_each(patch, waiting) { /* the simplest stands for them all */
        array_each(other, waiting) {
            if (!patch->is_like_simpler && are_alike(other, patch)) {
                patch->score.score = MIN(patch->score.score, other->score.score);
            } else if (undoes_less(patch, other) && !patch->score.does_harm) {
                patch->score.score = MIN(patch->score.score, other->score.score - LESS_UNDONE);
            }
        }
    }
    drop_refuted(rating, waiting);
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
        float own = patch->is_rated ? confidence_alone(patch) : 0;
        array_each(other, waiting) {
            if (!patch->is_like_simpler && are_alike(other, patch)) {
                own = MAX(own, confidence_alone(other));
            }
        }
        patch->confidence = own * (patch->is_like_simpler ? LESS_SIMPLE : 1) / divisor;
    }
    array_free(&rivals);
}

static void choose_questions(Rating *rating) {
    Findings *findings = rating->findings;
    float chances[MOST_EXAMINED] = {0};
    array_each(rival, &findings->rivals) {
        chances[rival->evidence.position] = rival->is_like_simpler ? 0 : rival->confidence;
    }
    findings->questions.count = 0;
    if (findings->rivals.count > 0 &&
        trust_of(findings->rivals.items->confidence) != TRUST_LIKELY) {
        questions_choose(&rating->questions, &rating->earlier, chances, &findings->questions);
    }
}

void rating_compare(Rating *rating, AdequatePatches *waiting, bool is_first) {
    Findings *findings = rating->findings;
    const AdequatePatches *confirmed = is_first ? &(AdequatePatches){0} : &findings->patches;
    Array(Rival) rivals = {0};
    const AdequatePatches *lists[] = {waiting, confirmed, &rating->refuted};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        array_each(patch, lists[i]) {
            array_push(&rivals, rival_of(patch));
        }
    }
    Trigrams trigrams = trigrams_count(rating->context->model);
    for (uint32_t i = 0; i < waiting->count; i++) {
        AdequatePatch *patch = &waiting->items[i];
        if (patch->is_rated) {
            patch->signals = signals_of(rating->context, &trigrams, rivals.items, rivals.count, i);
        }
    }
    set_confidences(waiting, confirmed);
    trigrams_free(&trigrams);
    array_free(&rivals);
    if (!is_first) {
        return;
    }
    findings->rivals.count = 0;
    array_each(patch, waiting) {
        if (patch->is_rated) {
            adequate_patches_insert_rated(&findings->rivals, *patch);
        }
    }
    choose_questions(rating);
}

bool rating_examine_given(Rating *rating, AdequatePatches *patches, Error *error) {
    Indices chosen = {0};
    bool ok = true;
    /* The first ones come last, since the questions are of the last examination. */
    for (uint32_t end = patches->count; ok && end > 0; end -= chosen.count) {
        uint32_t first = (end - 1) / MOST_EXAMINED * MOST_EXAMINED;
        for (chosen.count = 0; first + chosen.count < end;) {
            uint32_t next = first + chosen.count;
            array_push(&chosen, next);
        }
        ok = examine_chosen(rating, patches, &chosen, error);
        for (uint32_t i = first; i < end; i++) {
            patches->items[i].evidence.behaviour += first;
            patches->items[i].evidence.position = i < MOST_EXAMINED ? i : MOST_EXAMINED;
        }
    }
    array_free(&chosen);
    return ok;
}

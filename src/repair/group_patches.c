#include "repair/group_patches.h"

#include "base/clock.h"
#include "java/rewriting/change.h"

/* A test that does not reach a patch may take its result from a cache. So many are tried, and the
 * others only if one of those passes. */
enum { UNREACHED_TRIED = 8 };

static bool try_others(GroupPatches *all, Validator *validator, const Version *version, Patch patch,
                       uint32_t most_unreached, Indices *repairs) {
    Indices others = {0};
    array_each(test, &all->failing) {
        bool is_endless = all->session->spectrum.tests.items[*test].outcome == OUTCOME_HUNG;
        if (indices_find(repairs, *test) == NONE &&
            (goal_reaches(&validator->goal, *test, patch) ||
             (!is_endless && most_unreached > 0 && most_unreached--))) {
            array_push(&others, *test);
        }
    }
    TestTrial trial = {.tests = &others};
    bool ok = validator_try(validator, version, &trial, all->error);
    bool uses_cache = false;
    array_each(test, &trial.passed) {
        uses_cache |= !goal_reaches(&validator->goal, *test, patch);
    }
    indices_merge(repairs, &trial.passed);
    array_free(&trial.passed);
    array_free(&others);
    return ok && (!uses_cache || most_unreached > 0 ||
                  try_others(all, validator, version, patch, UINT32_MAX, repairs));
}

/* Sets the patch's `repairs` to the tests that are known to pass with it, and the others that do.
 */
static bool find_repairs(GroupPatches *all, const Indices *known, AdequatePatch *patch) {
    Validator validator = session_validator(all->session, all->options->mode, NULL);
    Version version = {0};
    Indices repairs = {0};
    indices_merge(&repairs, known);
    validator_open(&validator);
    bool ok =
        known->count == all->failing.count ||
        (version_build_patch(&version, validator.executors, patch->candidate.patch,
                             DEPENDENTS_TO_RUN, (Tracing){0}, all->error) &&
         try_others(all, &validator, &version, patch->candidate.patch, UNREACHED_TRIED, &repairs));
    validator_close(&validator);
    patch->repairs = (Indices){arena_alloc(&all->findings->arena, repairs.count, sizeof(uint32_t)),
                               repairs.count, 0};
    for (uint32_t i = 0; i < repairs.count; i++) {
        patch->repairs.items[i] = repairs.items[i];
    }
    array_free(&repairs);
    version_free(&version);
    return ok;
}

/* On the whole suite, with the tests of its `repairs` as the failing ones. */
static bool confirm(GroupPatches *all, const AdequatePatch *patch, bool *is_confirmed) {
    Validator validator = session_validator(all->session, all->options->mode, all->journal);
    validator.goal.chosen = &patch->repairs;
    validator_open(&validator);
    ValidationResult result = {0};
    double start = clock_now();
    bool ok = validator_confirm(&validator, &patch->candidate, &all->findings->arena, &result,
                                all->error);
    all->findings->confirm_seconds += clock_now() - start;
    *is_confirmed = result.verdict == VERDICT_CONFIRMED;
    validator_close(&validator);
    return ok;
}

bool group_patches_add(GroupPatches *all, const FailureGroup *group,
                       const AdequatePatches *patches) {
    array_push(&all->found, (PatchesOfGroup){.group = group});
    AdequatePatches *kept = &array_last(&all->found)->patches;
    bool ok = true;
    array_each(patch, patches) {
        array_push(kept, *patch);
        array_last(kept)->candidate = candidate_copy(&patch->candidate, &all->findings->arena);
        array_last(kept)->evidence = evidence_copy(&patch->evidence, &all->findings->arena);
        array_last(kept)->repairs = group->tests;
    }
    array_each(patch, kept) {
        AdequatePatch wider = *patch;
        bool is_confirmed = false;
        ok = ok && find_repairs(all, &group->tests, &wider) &&
             (wider.repairs.count == group->tests.count || confirm(all, &wider, &is_confirmed));
        *patch = is_confirmed ? wider : *patch;
    }
    return ok;
}

/* By the best patch of some group from this position on. */
static bool is_repaired(const GroupPatches *all, const FailureGroup *group, uint32_t first) {
    for (uint32_t i = first; i < all->found.count; i++) {
        if (failure_group_is_among(group, &all->found.items[i].patches.items->repairs)) {
            return true;
        }
    }
    return false;
}

void group_patches_report_widest(GroupPatches *all) {
    const PatchesOfGroup *widest = all->found.items;
    array_each(each, &all->found) {
        widest = each->patches.items->repairs.count > widest->patches.items->repairs.count ? each
                                                                                           : widest;
    }
    all->findings->patches.count = 0;
    for (uint32_t i = 0; widest && i < widest->patches.count; i++) {
        const AdequatePatch *patch = &widest->patches.items[i];
        if (patch->repairs.count == widest->patches.items->repairs.count) {
            array_push(&all->findings->patches, *patch);
        }
    }
}

/* It is correct only if both are. It keeps the evidence of the weaker, and adds the other's
 * differences. */
static void join_ratings(const AdequatePatch *part, AdequatePatch *joined) {
    AdequatePatch other = *joined;
    if (!joined->is_rated || part->confidence < joined->confidence) {
        joined->evidence = part->evidence;
        joined->signals = part->signals;
    } else {
        other = *part;
    }
    Evidence *evidence = &joined->evidence;
    if (other.evidence.difference_count > 0) {
        evidence->difference_count = MIN(evidence->difference_count + 1, MOST_DIFFERENCES);
        evidence->differences[evidence->difference_count - 1] = *other.evidence.differences;
    }
    joined->confidence = part->confidence * (joined->is_rated ? joined->confidence : 1);
    joined->is_rated = part->is_rated;
}

/* Adds the part's edits to the joined patch, unless they collide with those that it has. */
static void join(GroupPatches *all, const AdequatePatch *part, AdequatePatch *joined,
                 Indices *tests) {
    const Model *model = &all->session->program.model;
    Patch first = joined->candidate.patch;
    uint32_t count = first.count + part->candidate.patch.count;
    Edit *edits = arena_alloc(&all->findings->arena, count, sizeof(Edit));
    for (uint32_t i = 0; i < count; i++) {
        edits[i] = i < first.count ? first.items[i] : part->candidate.patch.items[i - first.count];
    }
    if (patch_sort(model, edits, count)) {
        joined->candidate.patch = (Patch){edits, count};
        joined->candidate.identity = patch_identity(model, joined->candidate.patch);
        joined->candidate.attempt += part->candidate.attempt;
        joined->score =
            first.count == 0 ? part->score : patch_score_join(&joined->score, &part->score);
        join_ratings(part, joined);
        indices_merge(tests, &part->repairs);
    }
}

bool group_patches_report_joined(GroupPatches *all) {
    AdequatePatch joined = {.is_confirmed = true};
    Indices tests = {0};
    for (uint32_t i = 0; i < all->found.count; i++) {
        if (!is_repaired(all, all->found.items[i].group, i + 1)) {
            join(all, all->found.items[i].patches.items, &joined, &tests);
        }
    }
    bool ok = true;
    bool is_confirmed = false;
    if (tests.count > all->findings->patches.items->repairs.count) {
        ok = find_repairs(all, &tests, &joined) && confirm(all, &joined, &is_confirmed);
    }
    if (is_confirmed) {
        all->findings->patches.count = 1;
        *all->findings->patches.items = joined;
    }
    array_free(&tests);
    return ok;
}

bool group_patches_repair(const GroupPatches *all, const FailureGroup *group) {
    return is_repaired(all, group, 0);
}

void group_patches_free(GroupPatches *all) {
    array_each(each, &all->found) {
        array_free(&each->patches);
    }
    array_free(&all->found);
    array_free(&all->failing);
}

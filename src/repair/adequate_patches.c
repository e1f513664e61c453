#include "repair/adequate_patches.h"

#include <math.h>
#include <string.h>

/* Penalties only add, so no candidate dearer than a patch's score can beat it. The search goes on
 * that far, but at least and at most by these, each unit of which about doubles the candidates. */
static const float LEAST_LOOKAHEAD = 0.2F;
static const float MOST_LOOKAHEAD = 2.5F;

/* A breaking change leaves few likely points, so the search can afford to go as far as this. */
static const float MOST_COST_AFTER_CHANGE = 10;

bool adequate_patch_is_in_doubt(const AdequatePatch *patch) {
    bool undoes_slip =
        patch->score.revert == REVERT_WHOLE && patch->score.tokens <= MOST_SLIP_TOKENS;
    return patch->is_rated && trust_of(patch->confidence) != TRUST_LIKELY && !undoes_slip;
}

static bool is_better(const PatchScore *a, const PatchScore *b) {
    return a->score != b->score ? a->score < b->score : a->tokens < b->tokens;
}

/* Moves the patch at this position up to its place among those before it. */
static void move_up(AdequatePatches *patches, uint32_t at) {
    AdequatePatch adequate = patches->items[at];
    for (; at > 0 && is_better(&adequate.score, &patches->items[at - 1].score); at--) {
        patches->items[at] = patches->items[at - 1];
    }
    patches->items[at] = adequate;
}

void adequate_patches_sort(AdequatePatches *patches) {
    for (uint32_t i = 1; i < patches->count; i++) {
        move_up(patches, i);
    }
}

void adequate_patches_insert(AdequatePatches *patches, AdequatePatch adequate) {
    array_push(patches, adequate);
    move_up(patches, patches->count - 1);
}

void adequate_patches_insert_rated(AdequatePatches *patches, AdequatePatch adequate) {
    array_push(patches, adequate);
    uint32_t at = patches->count - 1;
    for (; at > 0 && patches->items[at - 1].is_rated &&
           adequate.confidence > patches->items[at - 1].confidence;
         at--) {
        patches->items[at] = patches->items[at - 1];
    }
    patches->items[at] = adequate;
}

static bool has_edit(Patch patch, const Edit *wanted) {
    return array_find(
        edit, &patch,
        edit->point == wanted->point && edit->op == wanted->op &&
            text_equal(edit->text, wanted->text) && edit->source == wanted->source &&
            ((edit->op != REWRITE && edit->op != REPLACE_TEXT) ||
             (edit->span.start == wanted->span.start && edit->span.end == wanted->span.end)));
}

static bool is_part(const AdequatePatch *part, const AdequatePatch *whole) {
    return whole->candidate.is_combined &&
           part->candidate.patch.count < whole->candidate.patch.count &&
           !array_find(own, &part->candidate.patch, !has_edit(whole->candidate.patch, own));
}

/* A part that does all that its whole does was as likely, however it was come by. */
static void inherit(AdequatePatch *part, const AdequatePatch *whole) {
    float saved = MAX(part->candidate.cost - whole->candidate.cost, 0);
    part->candidate.cost -= saved;
    part->score.score -= saved;
}

void adequate_patches_add(AdequatePatches *waiting, AdequatePatch adequate) {
    array_each(other, waiting) {
        if (is_part(&adequate, other)) {
            inherit(&adequate, other);
        } else if (is_part(other, &adequate)) {
            inherit(other, &adequate);
        }
    }
    adequate_patches_sort(waiting);
    adequate_patches_insert(waiting, adequate);
}

/* The position of the best patch that is a part of this one, or NONE. */
static uint32_t find_part(const AdequatePatches *patches, const AdequatePatch *whole) {
    const AdequatePatch *found =
        array_find(part, patches, is_part(part, whole) && (part->is_rated || !whole->is_rated));
    return found ? (uint32_t)(found - patches->items) : NONE;
}

uint32_t adequate_patches_smallest_part(const AdequatePatches *patches, uint32_t whole) {
    for (uint32_t part; (part = find_part(patches, &patches->items[whole])) != NONE;) {
        whole = part;
    }
    return whole;
}

AdequatePatch adequate_patches_take(AdequatePatches *patches) {
    uint32_t at = 0;
    for (uint32_t i = 1; i < patches->count; i++) {
        at = patches->items[i].is_rated &&
                     patches->items[i].confidence > patches->items[at].confidence
                 ? i
                 : at;
    }
    at = adequate_patches_smallest_part(patches, at);
    AdequatePatch taken = patches->items[at];
    memmove(patches->items + at, patches->items + at + 1,
            (--patches->count - at) * sizeof(AdequatePatch));
    return taken;
}

static bool covers(AdequatePatch *confirmed, const AdequatePatch *other) {
    bool is_equivalent = confirmed->score.equivalence_key == other->score.equivalence_key;
    confirmed->score.equivalents += is_equivalent;
    return is_equivalent || is_part(confirmed, other);
}

void adequate_patches_absorb(AdequatePatches *waiting, AdequatePatch *confirmed) {
    uint32_t kept = 0;
    array_each(adequate, waiting) {
        if (!covers(confirmed, adequate)) {
            waiting->items[kept++] = *adequate;
        }
    }
    waiting->count = kept;
}

bool adequate_patches_cover(AdequatePatches *confirmed, const AdequatePatch *adequate) {
    return array_find(patch, confirmed, covers(patch, adequate));
}

float adequate_patch_cost_limit(const AdequatePatch *adequate) {
    if (adequate->score.follows_change) { /* a revert is tried early, whatever its score */
        return MAX(MIN(adequate->score.score, MOST_COST_AFTER_CHANGE), adequate->candidate.cost) +
               LEAST_LOOKAHEAD;
    }
    float penalties = adequate->score.score - adequate->candidate.cost;
    return adequate->candidate.cost + MIN(MAX(penalties, LEAST_LOOKAHEAD), MOST_LOOKAHEAD);
}

float adequate_patches_cost_limit(const AdequatePatches *waiting, uint32_t wanted) {
    if (waiting->count < wanted) {
        return INFINITY;
    }
    float cost_limit = -INFINITY;
    for (uint32_t i = 0; i < wanted; i++) { /* a later one's may be the nearer */
        cost_limit = MAX(cost_limit, adequate_patch_cost_limit(&waiting->items[i]));
    }
    return cost_limit;
}

bool adequate_patches_are_settled(const AdequatePatches *waiting, float next_cost) {
    return waiting->count >= MOST_WAITING ||
           (waiting->count > 0 && next_cost >= adequate_patch_cost_limit(waiting->items));
}

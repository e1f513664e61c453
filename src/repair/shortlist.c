#include "repair/shortlist.h"

#include <math.h>

#include <string.h>

/* Penalties only add, so no candidate dearer than a patch's score can beat it. The search goes on
 * that far, but at least and at most by these, each unit of which about doubles the candidates. */
static const float LEAST_LOOKAHEAD = 0.2F;
static const float MOST_LOOKAHEAD = 2.5F;

static bool is_better(const Merit *a, const Merit *b) {
    return a->score != b->score ? a->score < b->score : a->tokens < b->tokens;
}

void finalists_insert(Finalists *finalists, Finalist finalist) {
    array_push(finalists, finalist);
    uint32_t at = finalists->count - 1;
    for (; at > 0 && is_better(&finalist.merit, &finalists->items[at - 1].merit); at--) {
        finalists->items[at] = finalists->items[at - 1];
    }
    finalists->items[at] = finalist;
}

Finalist finalists_take(Finalists *finalists) {
    Finalist best = finalists->items[0];
    memmove(finalists->items, finalists->items + 1, --finalists->count * sizeof(Finalist));
    return best;
}

static bool has_edit(Patch patch, const Edit *wanted) {
    array_each(edit, &patch) {
        if (edit->point == wanted->point && edit->op == wanted->op &&
            text_equal(edit->text, wanted->text)) {
            return true;
        }
    }
    return false;
}

static bool is_part(const Finalist *part, const Finalist *whole) {
    bool is_within = part->candidate.patch.count < whole->candidate.patch.count;
    array_each(edit, &part->candidate.patch) {
        is_within &= has_edit(whole->candidate.patch, edit);
    }
    return is_within && whole->candidate.is_combined;
}

/* A part that does all that its whole does was as likely, however it was come by. */
static void inherit(Finalist *part, const Finalist *whole) {
    float saved = MAX(part->candidate.cost - whole->candidate.cost, 0);
    part->candidate.cost -= saved;
    part->merit.score -= saved;
}

void finalists_add(Finalists *waiting, Finalist finalist) {
    Finalists earlier = *waiting;
    *waiting = (Finalists){0};
    bool is_needed = true;
    array_each(other, &earlier) {
        if (is_part(&finalist, other)) {
            inherit(&finalist, other);
            continue;
        }
        if (is_part(other, &finalist)) {
            inherit(other, &finalist);
            is_needed = false;
        }
        finalists_insert(waiting, *other);
    }
    if (is_needed) {
        finalists_insert(waiting, finalist);
    }
    array_free(&earlier);
}

static bool covers(Finalist *confirmed, const Finalist *other) {
    bool is_equivalent = confirmed->merit.kind == other->merit.kind;
    confirmed->merit.equivalents += is_equivalent;
    return is_equivalent || is_part(confirmed, other);
}

void finalists_absorb(Finalists *waiting, Finalist *confirmed) {
    uint32_t kept = 0;
    array_each(finalist, waiting) {
        if (!covers(confirmed, finalist)) {
            waiting->items[kept++] = *finalist;
        }
    }
    waiting->count = kept;
}

bool finalists_cover(Finalists *confirmed, const Finalist *finalist) {
    array_each(patch, confirmed) {
        if (covers(patch, finalist)) {
            return true;
        }
    }
    return false;
}

float finalist_horizon(const Finalist *finalist) {
    float penalties = finalist->merit.score - finalist->candidate.cost;
    return finalist->candidate.cost + MIN(MAX(penalties, LEAST_LOOKAHEAD), MOST_LOOKAHEAD);
}

float finalists_horizon(const Finalists *waiting, uint32_t wanted) {
    if (waiting->count < wanted) {
        return INFINITY;
    }
    float horizon = -INFINITY;
    for (uint32_t i = 0; i < wanted; i++) { /* a later one's may be the nearer */
        horizon = MAX(horizon, finalist_horizon(&waiting->items[i]));
    }
    return horizon;
}

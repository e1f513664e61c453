#include "repair/shortlist.h"

#include <string.h>

/* Penalties only add, so no candidate dearer than a patch's score can beat it. The search goes on
 * that far, but at least and at most by these, each unit of which about doubles the candidates. */
static const float LEAST_LOOKAHEAD = 0.2F;
static const float MOST_LOOKAHEAD = 2.5F;

void finalists_insert(Finalists *finalists, Finalist finalist) {
    array_push(finalists, finalist);
    uint32_t at = finalists->count - 1;
    for (; at > 0 && finalists->items[at - 1].merit.score > finalist.merit.score; at--) {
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

static bool covers(Finalist *confirmed, const Finalist *other) {
    if (confirmed->merit.kind == other->merit.kind) {
        confirmed->merit.equivalents++;
        return true;
    }
    bool is_part = confirmed->candidate.patch.count < other->candidate.patch.count;
    array_each(edit, &confirmed->candidate.patch) {
        is_part &= has_edit(other->candidate.patch, edit);
    }
    return is_part;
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

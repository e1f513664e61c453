#include "history/delta_debug.h"

/* One of so many parts, or else all but that one. */
static void select_part(const Indices *items, uint32_t part, uint32_t parts, bool is_complement,
                        Indices *subset) {
    subset->count = 0;
    for (uint32_t i = 0; i < items->count; i++) {
        if (((uint64_t)i * parts / items->count == part) != is_complement) {
            array_push(subset, items->items[i]);
        }
    }
}

void delta_debug(Indices *items, bool (*holds)(void *context, const Indices *subset),
                 void *context) {
    Indices subset = {0};
    for (uint32_t parts = 2; items->count > 1;) {
        parts = MIN(parts, items->count);
        uint32_t trials = parts == 2 ? parts : 2 * parts; /* one half is the other's complement */
        uint32_t trial = 0;
        for (; trial < trials; trial++) {
            select_part(items, trial % parts, parts, trial >= parts, &subset);
            if (holds(context, &subset)) {
                break;
            }
        }
        if (trial == trials && parts == items->count) {
            break;
        }
        if (trial < trials) {
            Indices larger = *items;
            *items = subset;
            subset = larger;
        }
        parts = trial < parts ? 2 : trial < trials ? MAX(parts - 1, 2) : 2 * parts;
    }
    array_free(&subset);
}

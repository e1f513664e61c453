/* Cuts a search's candidates into windows, each of which is validated at once. Small windows give
 * an early patch soon, and large ones share more of each compilation, so they double in size. */
#ifndef DEEPREPAIR_REPAIR_WINDOWS_H
#define DEEPREPAIR_REPAIR_WINDOWS_H

#include "search/search.h"

enum { FIRST_WINDOW = 256, LARGEST_WINDOW = 16384 };

/* Set the first four fields, and leave the others zero. */
typedef struct {
    Search *search;
    uint64_t most_attempts;
    uint64_t least_attempts; /* before which no cost ends a window */
    uint64_t most_candidates;
    const Progress *progress;
    Candidates current;
    uint32_t size;  /* that the current window was allowed */
    uint64_t drawn; /* the candidates of all windows */
    Arena arena;    /* of the current window */
} Windows;

/* False once the search is used up, or a budget is. */
bool windows_have_more(const Windows *windows);

/* Replaces the current window. The new one ends early at the deadline, when the run is stopped, or
 * after its first candidate that costs `cost_limit` or more. */
void windows_advance(Windows *windows, double deadline, float cost_limit);

void windows_free(Windows *windows);

#endif

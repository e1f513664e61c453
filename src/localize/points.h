/* Modification points: the statements that the failing tests make suspicious. */
#ifndef DEEPREPAIR_LOCALIZE_POINTS_H
#define DEEPREPAIR_LOCALIZE_POINTS_H

#include "localize/clues.h"

typedef struct {
    uint32_t statement;
    double score;
    uint32_t failing; /* the failing tests that run it */
    uint32_t passing;
    double clues; /* see clues_weigh */
    Relation relation;
} Point;

typedef Array(Point) Points;

typedef struct {
    double threshold; /* the least score */
    uint32_t most;
    const char *package; /* optional: only in it, and in those below it */
} PointLimits;

/* Those of the paper. */
#define DEFAULT_POINT_LIMITS ((PointLimits){.threshold = 0.1, .most = 1000})

/* failing / sqrt(all_failing * (failing + passing)), or 0 if no failing test runs it. */
double ochiai(uint32_t failing, uint32_t passing, uint32_t all_failing);

/* Appends the points: by their relation to a breaking change, and then the most suspicious first.
 * Equals go by their clues, then in source order. The threshold spares what that change touches. */
void points_find(const Model *model, const Clues *clues, PointLimits limits, Points *points);

#endif

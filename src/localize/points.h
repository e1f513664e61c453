/* Modification points: the statements that the failing tests make suspicious. */
#ifndef DEEPREPAIR_LOCALIZE_POINTS_H
#define DEEPREPAIR_LOCALIZE_POINTS_H

#include "localize/spectrum.h"

typedef struct {
    uint32_t statement;
    double score;
    uint32_t failing; /* the targets that run it */
    uint32_t passing;
} Point;

typedef Array(Point) Points;

typedef struct {
    double threshold; /* the least score */
    uint32_t most;
} PointLimits;

/* Those of the paper. */
#define DEFAULT_POINT_LIMITS ((PointLimits){.threshold = 0.1, .most = 1000})

/* failing / sqrt(all_failing * (failing + passing)), or 0 if no failing test runs it. */
double ochiai(uint32_t failing, uint32_t passing, uint32_t all_failing);

/* Appends the points, the most suspicious first and equals in source order. */
void points_find(const Model *model, const Spectrum *spectrum, PointLimits limits, Points *points);

#endif

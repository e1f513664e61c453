/* The order in which the hunks of a breaking change are shown. */
#ifndef DEEPREPAIR_LOCALIZE_BREAKING_ORDER_H
#define DEEPREPAIR_LOCALIZE_BREAKING_ORDER_H

#include "localize/points.h"

/* Sorts the breaking hunks by the first of the points that each has, and else in source order. */
void breaking_order_sort(const Model *model, const Points *points, Regression *regression);

#endif

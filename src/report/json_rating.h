/* The JSON fields for a patch's confidence and its evidence, and for the first patch's rivals. */
#ifndef DEEPREPAIR_REPORT_JSON_RATING_H
#define DEEPREPAIR_REPORT_JSON_RATING_H

#include <jansson.h>

#include "report/summary.h"

/* An object that is empty unless the patch is rated. */
json_t *json_of_rating(const AdequatePatch *patch);

json_t *json_of_rivals(const RepairSummary *summary);

#endif

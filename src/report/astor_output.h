/* A run's results as Astor leaves them, for the scripts that read Astor's. */
#ifndef DEEPREPAIR_REPORT_ASTOR_OUTPUT_H
#define DEEPREPAIR_REPORT_ASTOR_OUTPUT_H

#include <jansson.h>

#include "report/summary.h"

typedef struct {
    uint64_t identity;
    uint64_t variant; /* which candidate it was, from 1 */
    double seconds;   /* into the search */
} Discovery;

typedef struct {
    const char *name; /* of the JSON file, without its suffix */
    uint64_t population;
    Array(Discovery) discoveries; /* of every patch, and perhaps others */
} AstorLog;

/* Writes NAME.json, and src/variant-N for each patch in place of those of an earlier run. Returns
 * the document, which the caller owns, or NULL. */
json_t *astor_write(const RepairSummary *summary, const AstorLog *log, Error *error);

#endif

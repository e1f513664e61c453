/* One job's means of running tests on batched candidates: a lane, and a warm JVM for each suite. */
#ifndef DEEPREPAIR_VALIDATE_STATION_H
#define DEEPREPAIR_VALIDATE_STATION_H

#include "java/batch.h"
#include "validate/roster.h"

typedef struct {
    Runner *runner;
    bool has_batch;
    bool has_variant;
} Stand;

typedef struct {
    Lane *lane;
    Roster *roster;
    double timeout; /* for a test without a patch */
    Stand *stands;  /* one for each suite */
    Compilation batch;
    bool covers; /* the batch has probes */
    uint32_t carrier;
    uint32_t variant;
} Station;

void station_open(Station *station, Lane *lane, Roster *roster, double timeout);
void station_close(Station *station);

/* These two fill `batch`: from a text in the place of a source, or from the patched files.
 * A text that will not run is only checked. */
bool station_compile(Station *station, uint32_t source, Text text, bool will_run, Error *error);
bool station_compile_patch(Station *station, Patch patch, bool covers, Error *error);

/* Later runs are with this variant of the batch, and see no trace of the runs before. */
bool station_select(Station *station, const Variant *variant, Error *error);

bool station_run(Station *station, Rerun *rerun, Error *error);

/* Runs tests with no patch, and with no test before them. */
bool station_run_original(Station *station, Rerun *rerun, Error *error);

#endif

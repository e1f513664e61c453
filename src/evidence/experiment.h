/* The original program and some patches, side by side: it runs some tests on each, and then
 * searches for inputs on which they differ. */
#ifndef DEEPREPAIR_EVIDENCE_EXPERIMENT_H
#define DEEPREPAIR_EVIDENCE_EXPERIMENT_H

#include "inputs/fuzzer.h"
#include "validate/validator.h"

/* Version 0 is the original, and the patches follow. It must not move. */
typedef struct {
    Replayer replayer;
    Fuzzer fuzzer;
    Indices tests;         /* the failing ones first */
    uint32_t reaching;     /* so many of them come to an edit; the others only give material */
    Recording *recordings; /* for each of those, one for each version */
    Arena arena;
} Experiment;

typedef struct {
    const Patch *patches;
    uint32_t count;
    uint32_t examined;  /* the first so many decide what is traced, and any others are only run */
    Indices more_tests; /* that inputs from elsewhere stem from */
    uint64_t seed;
    Api *api;
    const FileChanges *overlays; /* NULL, or one for each patch */
    /* NULL, or the original. Then the program as it is takes the place of the one patch, which is
     * the reverse of its change. */
    const EarlierState *earlier;
} ExperimentPlan;

/* Fills a zeroed experiment, which has no tests if they do not work in a sandbox. Free it after a
 * failure too. */
bool experiment_open(Experiment *experiment, Validator *validator, const ExperimentPlan *plan,
                     Error *error);
void experiment_close(Experiment *experiment);

/* Whether inputs may be made up, and there are any to start from. */
bool experiment_can_search(const Experiment *experiment);

/* Spends about so many seconds of one core, as the replayer reckons them. It ends sooner once
 * inputs no longer go new ways. */
bool experiment_search(Experiment *experiment, double seconds);

const Recording *experiment_recording(const Experiment *experiment, uint32_t position,
                                      uint32_t version);
bool experiment_is_failing(const Experiment *experiment, uint32_t test);

#endif

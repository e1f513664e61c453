/* Runs tests and inputs on several versions of the program. Each has a sandbox of its own in one
 * job's JVMs, and keeps it, so that its code stays compiled. */
#ifndef DEEPREPAIR_INPUTS_REPLAYER_H
#define DEEPREPAIR_INPUTS_REPLAYER_H

#include "inputs/input_run.h"
#include "inputs/recording.h"
#include "validate/trial.h"

typedef struct {
    Patch patch; /* empty for the original */
    Version own;
    bool *is_loaded; /* for each suite */
    Map lines;       /* that inputs have run, as in a recording */
} ReplayedVersion;

typedef struct {
    Executor *executor;
    Api *api;
    Tracing tracing;
    Indices sources;                 /* of each traced method */
    Compilation base;                /* the traced classes of the original and of the tests */
    Array(ReplayedVersion) versions; /* the original is the first */
    const char *watched;             /* the exception of which runs tell the place, or "" */
    /* Of all runs so far, in about microseconds. It is reckoned from counts, so it is the same on
     * every machine. */
    uint64_t cost;
    Arena arena;
    Error *error;
} Replayer;

typedef struct {
    bool wants_texts;
    bool is_patient;     /* only what takes very long counts as hung */
    bool in_new_sandbox; /* the first of them */
    bool shifts_clock;   /* by over a year, also for the set-up and static initializers */
} ReplayOptions;

/* Set the executor, the API and the error. The methods that these patches edit are traced in every
 * version, and only these tests can run. Close it after a failure too. */
bool replayer_open(Replayer *replayer, const Patch *patches, uint32_t count, const Indices *tests);
void replayer_close(Replayer *replayer);

/* Adds a version. Nothing runs on one that does not compile. */
bool replayer_add(Replayer *replayer, Patch patch);

/* The original, which has not run yet, becomes the state before a change. `undoing` is that
 * change's reverse. */
bool replayer_go_back(Replayer *replayer, const EarlierState *state, Patch undoing);

/* Frees the last version, whose place the next one takes. */
void replayer_remove_last(Replayer *replayer);

bool replayer_record(Replayer *replayer, uint32_t version, uint32_t test, bool wants_calls,
                     Arena *arena, Recording *recording);

/* Gives one run for each input, in the arena. Neighbours of one test share its set-up and static
 * state. It also has the API's wanted types described. NULL after a failure. */
InputRun *replayer_run(Replayer *replayer, uint32_t version, const Inputs *inputs,
                       ReplayOptions options, Arena *arena);

/* The test's class, in which an input that stems from it would be written. */
Text replayer_test_class(const Replayer *replayer, uint32_t test);

#endif

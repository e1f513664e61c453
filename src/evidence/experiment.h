/* Runs the original program and some patches on the same inputs, and keeps their traces. The inputs
 * are limited by their steps and events, so that timing changes them only where tests are slow. */
#ifndef DEEPREPAIR_EVIDENCE_EXPERIMENT_H
#define DEEPREPAIR_EVIDENCE_EXPERIMENT_H

#include "evidence/inputs.h"
#include "validate/validator.h"

typedef struct {
    Patch patch;   /* empty for the original */
    Trace *traces; /* one for each input */
    Arena arena;
} ProgramVersion;

typedef struct {
    const Program *program;
    const Spectrum *spectrum;
    Tracing tracing;
    Indices sources; /* of each traced method */
    Inputs inputs;   /* the tests as they are come first */
    ProgramVersion original;
    Array(ProgramVersion) others; /* the original again, and then the patches */
    Map noisy_sites;
    Arena arena;
} Experiment;

/* Fills a zeroed experiment, which has no inputs if the tests do not work in a sandbox. The first
 * `examined` patches decide what is traced, and any others are only run. Free it after a failure
 * too. */
bool experiment_run(Experiment *experiment, Validator *validator, const Patch *patches,
                    uint32_t count, uint32_t examined, uint64_t seed, Error *error);
void experiment_free(Experiment *experiment);

const ProgramVersion *experiment_again(const Experiment *experiment);
const ProgramVersion *experiment_patched(const Experiment *experiment, uint32_t patch);

/* A hash of what the test saw of a version. */
uint64_t experiment_results(const Experiment *experiment, const ProgramVersion *version,
                            uint32_t input);

/* Whether both runs of the original showed the test the same. */
bool experiment_is_steady(const Experiment *experiment, uint32_t input);

bool experiment_is_of_failing_test(const Experiment *experiment, uint32_t input);

#endif

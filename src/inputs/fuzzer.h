/* Searches for inputs on which versions of the program differ, as a coverage-guided differential
 * fuzzer does. Its course depends only on the seed, unless an input exhausts the time. */
#ifndef DEEPREPAIR_INPUTS_FUZZER_H
#define DEEPREPAIR_INPUTS_FUZZER_H

#include "inputs/corpus.h"
#include "inputs/material.h"
#include "inputs/replayer.h"

/* An input whose last call shows something, with one run for each version. */
typedef struct {
    Input input;
    InputRun *runs;
    bool is_near_failure; /* these two: see CorpusEntry */
    bool is_of_test;
    bool is_seed;
    bool ends_as_failure; /* the original gives what it gives for a failing test's call */
} Probe;

typedef Array(Probe) Probes;

/* Whether some version has. */
bool probe_has_hung(const Probe *probe, const Replayer *replayer);

enum { MOST_VERSIONS = 8 };

/* Set the replayer, whose versions must stay as they are, and the material's API and seed. */
typedef struct {
    Replayer *replayer;
    Material material;
    const char *crash; /* the frame at which a failing test threw the watched exception, or NULL */
    Corpus corpus;
    /* The smallest input of each kind on which versions differ, on which a patch crashes as the
     * failing test did, or that goes the way of a failing call and is left as it was. A kind is how
     * they are divided, by which member and in what way. */
    Probes found;
    Map kinds;
    Map attempts;           /* to make something of a kind of difference */
    Array(CorpusEntry) due; /* to be run as they are */
    uint32_t next_due;
    uint32_t neighbours; /* of seeds, that were made due */
    Map tried;
    uint64_t inputs; /* that have come to an edited method */
    /* How many of those a version ends otherwise than the original. The original's own entry counts
     * them all. */
    uint32_t changed[MOST_VERSIONS];
    Map failing_ways;    /* how the original runs the calls of failing tests that a patch changes */
    Map failing_results; /* and what those give */
    uint64_t last_news;  /* how many had when one went a new way */
    Arena arena;
    uint32_t direct_batches; /* that are yet to be made by fuzzer_call_directly */
    uint32_t host;           /* the test for those that need no object */
} Fuzzer;

void fuzzer_free(Fuzzer *fuzzer);

/* After tests were added to the material: makes their seeds due. */
void fuzzer_start(Fuzzer *fuzzer);

/* Has the first batches call the edited classes on the tests' objects, since no test may come to an
 * edit. */
void fuzzer_call_directly(Fuzzer *fuzzer, uint32_t host);

bool fuzzer_has_inputs(const Fuzzer *fuzzer);

/* Runs one batch. */
bool fuzzer_step(Fuzzer *fuzzer);

/* Whether the run threw what the failing test did, in the same method. */
bool fuzzer_repeats_crash(const Fuzzer *fuzzer, const InputRun *original, const InputRun *run);

#endif

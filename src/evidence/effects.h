/* What a probe shows of one patch, and which of the fuzzer's probes are worth keeping. */
#ifndef DEEPREPAIR_EVIDENCE_EFFECTS_H
#define DEEPREPAIR_EVIDENCE_EFFECTS_H

#include "evidence/evidence.h"
#include "evidence/experiment.h"

/* The first are the harms but the last, and the others follow from the least wanted on. */
typedef enum {
    EFFECT_LOST_CHECK = HARM_ANSWER,
    EFFECT_CHANGES_PASSING, /* what a passing test does, where that does not look */
    EFFECT_CHANGES_ELSEWHERE,
    EFFECT_CHANGES_NEAR_FAILURE,
    EFFECT_REPAIRS, /* a failing test's own call */
    EFFECT_LEAVES,  /* as it was, a call that is like a failing one */
    EFFECT_NONE
} Effect;

/* `old` is the version of the last good revision, or NONE. */
Effect effect_of(const Experiment *experiment, const Probe *probe, uint32_t version, uint32_t old);

/* Whether its last call is the first that tells the two versions apart. */
bool probe_separates(const Probe *probe, uint32_t a, uint32_t b);

/* Appends a few small, settled probes for each effect of each patch, and for each pair of versions
 * that one separates. They are in the experiment's arena. */
bool effects_choose_probes(Experiment *experiment, uint32_t old, Probes *probes);

#endif

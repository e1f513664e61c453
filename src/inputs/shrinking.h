/* Makes what the fuzzer has found small, and makes sure of it. */
#ifndef DEEPREPAIR_INPUTS_SHRINKING_H
#define DEEPREPAIR_INPUTS_SHRINKING_H

#include "inputs/fuzzer.h"

/* Gives the probe the smallest input that it finds on which these two versions still end as they
 * do, and still differ, or else go the same way. It gets new runs too. */
bool probe_shrink(Probe *probe, Replayer *replayer, uint32_t a, uint32_t b, Arena *arena);

/* Runs the probes on every version, patiently and with texts, and again in new sandboxes. It
 * drops those whose runs differ. The types that they name are then described. */
bool probes_settle(Probes *probes, Replayer *replayer, Arena *arena);

#endif

/* How a patch changes the lines that run in the methods that it edits. */
#ifndef DEEPREPAIR_EVIDENCE_LINE_EFFECTS_H
#define DEEPREPAIR_EVIDENCE_LINE_EFFECTS_H

#include "evidence/evidence.h"
#include "evidence/experiment.h"
#include "localize/clues.h"

/* Sets what the evidence says of paths, lines and statements, from the tests as they are. */
void line_effects_measure(const Experiment *experiment, uint32_t version, const Clues *clues,
                          Evidence *evidence);

/* For an experiment with an earlier state, and the patch that undoes its change. */
void line_effects_find_unreached(const Experiment *experiment, const Goal *goal, Patch undoing,
                                 Arena *arena, Evidence *evidence);

#endif

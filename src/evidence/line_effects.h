/* How a patch changes the lines that run in the methods that it edits. */
#ifndef DEEPREPAIR_EVIDENCE_LINE_EFFECTS_H
#define DEEPREPAIR_EVIDENCE_LINE_EFFECTS_H

#include "evidence/evidence.h"
#include "evidence/experiment.h"
#include "localize/clues.h"

typedef struct {
    Map own;        /* the lines of the original, as in a trace, that lie in those methods */
    Map statements; /* the first that starts on each of them, if any does */
    Map partners;   /* of those that the patch leaves standing, each with its number after it */
    Map standing;   /* those numbers */
} EditedLines;

EditedLines edited_lines_of(const Experiment *experiment, Patch patch);
void edited_lines_free(EditedLines *lines);

/* Whether the original came to one of the methods. True of any trace if the patch edits none. */
bool edited_lines_are_reached(const EditedLines *lines, const Trace *original);

/* Sets what the evidence says of paths, lines and statements. */
void line_effects_measure(const Experiment *experiment, const ProgramVersion *patched,
                          const EditedLines *lines, const Clues *clues, Evidence *evidence);

#endif

/* Source text that records its own coverage. A probe stands before its statement, so a statement
 * that throws counts as covered. No line moves. */
#ifndef DEEPREPAIR_JAVA_REWRITING_PROBES_H
#define DEEPREPAIR_JAVA_REWRITING_PROBES_H

#include "base/map.h"
#include "model/edit.h"

/* The class that probed and batched text calls. */
#define JAVA_HOOKS "deeprepair.worker.hooks.Hooks"

/* Appends the file's text with a probe for each statement, but for those of the members whose
 * indices are in `bare`. A probe's number is its statement's index. */
void probes_write(const Model *model, uint32_t source, const Map *bare, Buffer *out);

#endif

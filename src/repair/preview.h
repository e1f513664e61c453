/* A first look for a patch, before and beside the first run of the suite. It begins with the
 * classes that are likeliest to fail, or else with the first that the suite shows to. It decides
 * nothing: it shows one patch as unconfirmed, and the patches that are written are the same without
 * it. */
#ifndef DEEPREPAIR_REPAIR_PREVIEW_H
#define DEEPREPAIR_REPAIR_PREVIEW_H

#include "repair/repair_loop.h"

typedef struct Preview Preview;

/* After session_prepare_tests. If recent edits suggest where to look, it first looks there, since
 * undoing a slip takes a moment. NULL if there is no use for a preview. */
Preview *preview_open(Session *session, const LoopOptions *options);

/* These two accept NULL. The first goes on, on a thread and on all jobs but the last, and returns
 * what the run of the suite must tell it. The session has begun to learn by then. */
SuiteWatch preview_go_on(Preview *preview);
void preview_close(Preview *preview);

#endif

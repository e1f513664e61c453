/* How a patch changes the paths that tests take through the methods that it edits. */
#ifndef DEEPREPAIR_VALIDATE_OBSERVE_H
#define DEEPREPAIR_VALIDATE_OBSERVE_H

#include "search/ranking/patch_score.h"
#include "validate/executor.h"

/* Fills a zeroed behaviour from the failing tests and the quick tests that reach the patch. */
bool observe_patch(Executor *executor, Patch patch, Behaviour *behaviour, Error *error);

#endif

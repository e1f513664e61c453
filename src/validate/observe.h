/* How a patch changes the paths that tests take through the methods that it edits. */
#ifndef DEEPREPAIR_VALIDATE_OBSERVE_H
#define DEEPREPAIR_VALIDATE_OBSERVE_H

#include "search/ranking/patch_score.h"
#include "validate/executor.h"

/* Fills a zeroed behaviour from the failing tests and the quick tests that reach the patch.
 * The executor must have the variant with probes. */
bool observe_variant(Executor *executor, const Variant *variant, const Relation *relations,
                     Behaviour *behaviour, Error *error);

#endif

/* Starting Spring's application context takes a second or more, and most candidates leave the
 * failing tests as they were. Those are rejected in a context that they share. All others get their
 * own.
 *
 * Beans, caches and databases cannot be restored. So the original runs after each candidate, and
 * the context is kept only if it takes the very steps, and fails with the very messages, as before.
 * An edit of a member that ran while the context started always gets a new one. */
#ifndef DEEPREPAIR_VALIDATE_CONTEXT_REUSE_H
#define DEEPREPAIR_VALIDATE_CONTEXT_REUSE_H

#include "validate/executor.h"

/* Sets `fails` if the variant is sure to get VERDICT_FAILS, and no further in any failing test. */
bool context_reuse_try(Executor *executor, const Variant *variant, ValidationOptions options,
                       bool *fails, Error *error);

#endif

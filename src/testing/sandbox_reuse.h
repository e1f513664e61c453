/* Whether tests can use a sandbox twice. A library may keep objects that they made, as a container
 * keeps its beans. Then a second run does less than the first, and would not see the next
 * candidate's edit. Or restoring the project's static state may undo too much, or too little. */
#ifndef DEEPREPAIR_TESTING_SANDBOX_REUSE_H
#define DEEPREPAIR_TESTING_SANDBOX_REUSE_H

#include "testing/rerun.h"

/* Runs the same tests, without an edit, each time. It sets the rerun's budget and its results. */
typedef bool (*RunOriginal)(void *context, Rerun *rerun, Error *error);

typedef struct {
    uint64_t least_new; /* steps of the runs in new sandboxes */
    uint64_t least_reused;
    uint64_t most_reused;
    bool differs; /* a test ended otherwise than in the first run */
} SandboxReuse;

#define SANDBOX_REUSE_UNKNOWN ((SandboxReuse){.least_new = UINT64_MAX, .least_reused = UINT64_MAX})

/* Adds one round to `reuse`. `rerun` has just run in a new sandbox, and keeps those results. */
bool sandbox_reuse_try(SandboxReuse *reuse, const Rerun *rerun, RunOriginal run, void *context,
                       Error *error);

bool sandbox_reuse_works(const SandboxReuse *reuse);

#endif

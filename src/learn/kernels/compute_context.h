/* What every stage of learning works with. A stage that is asked to stop returns early, with a
 * result that is good only for freeing. No result depends on `jobs`. */
#ifndef DEEPREPAIR_LEARN_KERNELS_COMPUTE_CONTEXT_H
#define DEEPREPAIR_LEARN_KERNELS_COMPUTE_CONTEXT_H

#include "base/progress.h"
#include "learn/kernels/kernels.h"

typedef struct {
    const Kernels *kernels;
    uint32_t jobs; /* at least 1 */
    const Progress *progress;
} ComputeContext;

static inline bool compute_stopped(const ComputeContext *compute) {
    return progress_stopped(compute->progress);
}

#endif

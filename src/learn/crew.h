/* What every stage of learning works with. A stage that is asked to stop returns early, with a
 * result that is good only for freeing. No result depends on `jobs`. */
#ifndef DEEPREPAIR_LEARN_CREW_H
#define DEEPREPAIR_LEARN_CREW_H

#include "base/progress.h"
#include "learn/kernels.h"

typedef struct {
    const Kernels *kernels;
    uint32_t jobs; /* at least 1 */
    const Progress *progress;
} Crew;

static inline bool crew_stopped(const Crew *crew) {
    return progress_stopped(crew->progress);
}

#endif

/* One run, from an open session to confirmed patches. */
#ifndef DEEPREPAIR_REPAIR_REPAIR_H
#define DEEPREPAIR_REPAIR_REPAIR_H

#include "repair/repair_loop.h"

typedef struct {
    LoopOptions loop;
    ValidateMode mode;
    Trust least_trust; /* of the patches that are shown */
    bool resumes;
    bool repairs_groups; /* with auto: also each group of failing tests by itself */
} RepairOptions;

/* Fills zeroed findings. An interruption is no failure: it shows in their `stop`. */
bool repair_run(Session *session, const RepairOptions *options, Findings *findings, Error *error);

#endif

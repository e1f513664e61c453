/* One run, from an open session to confirmed patches. */
#ifndef DEEPREPAIR_REPAIR_REPAIR_H
#define DEEPREPAIR_REPAIR_REPAIR_H

#include "repair/repair_loop.h"

typedef struct {
    LoopOptions loop;
    ValidateMode mode;
    bool resumes;
} RepairOptions;

/* Fills zeroed findings. An interruption is no failure: it shows in their `stop`. */
bool repair_run(Session *session, const RepairOptions *options, Findings *findings, Error *error);

/* A validator for a session that has failing tests. `journal` may be NULL. */
Validator *repair_validator(Session *session, ValidateMode mode, Journal *journal);

#endif

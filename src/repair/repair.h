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
    Strings answers;     /* to questions of the last run: ID=N or ID=none */
    /* Optional: called once before the search, when all is known of the failures. It gets the
     * loop's context. */
    void (*on_account)(void *context, const Findings *findings);
    /* Optional: gives the answer to the findings' first question, or ANSWER_OPEN to end the run. It
     * gets the loop's context. */
    uint32_t (*ask)(void *context, const Findings *findings);
} RepairOptions;

/* Sets what `deeprepair repair` does by default, beyond the flags. */
void repair_options_for_users(RepairOptions *options);

/* Fills zeroed findings. An interruption is no failure: it shows in their `stop`. */
bool repair_run(Session *session, const RepairOptions *options, Findings *findings, Error *error);

#endif

/* Running the trials of one project, in one session. */
#ifndef DEEPREPAIR_STUDY_TRIALS_H
#define DEEPREPAIR_STUDY_TRIALS_H

#include "study/design.h"

/* Runs and stores those that are missing. If the project fails, that is stored and warned of, and
 * this fails only if it cannot be. A trial that is interrupted is not stored. */
bool trials_run(const Design *design, const StudyProject *project, Error *error);

#endif

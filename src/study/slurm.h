/* A study as a Slurm job array. Each task runs this program again, on one project. */
#ifndef DEEPREPAIR_STUDY_SLURM_H
#define DEEPREPAIR_STUDY_SLURM_H

#include "study/design.h"

typedef struct {
    Strings arguments; /* of this command, after its name */
    Strings options;   /* the user's own, for sbatch */
    uint32_t cores;    /* for each task; 0 leaves that to Slurm */
} Submission;

/* Submits a task for each project that lacks trials, and waits for them all. If an earlier run left
 * a job, waits for that first. An interruption cancels the job. */
bool slurm_run(const Design *design, const Submission *submission, Error *error);

/* Of the cores that a task can see, how many it was given. */
uint32_t slurm_cores(uint32_t visible);

#endif

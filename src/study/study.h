/* The paper's experiment: run what is missing, then analyse all that the folder holds. */
#ifndef DEEPREPAIR_STUDY_STUDY_H
#define DEEPREPAIR_STUDY_STUDY_H

#include "study/records.h"
#include "study/slurm.h"

typedef struct {
    Design design; /* without projects, it only analyses; its `out` need not be absolute */
    const Submission *submission; /* NULL to run here */
    uint32_t sheet_size;          /* 0 for no sheet; afterwards, how many patches it has */
    uint64_t sheet_seed;
    Strings judged; /* filled sheets */
    Records records;
    Arena arena;
} Study;

/* Fills the records. Neither a project that fails nor an interruption is a failure. */
bool study_run(Study *study, Error *error);

/* Runs one project's trials for a study that another process holds. */
bool study_run_task(Study *study, uint32_t project, Error *error);

void study_free(Study *study);

#endif

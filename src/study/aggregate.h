/* Taking trials together. */
#ifndef DEEPREPAIR_STUDY_AGGREGATE_H
#define DEEPREPAIR_STUDY_AGGREGATE_H

#include "study/records.h"

#define ALL_BITS UINT32_MAX

/* The trials of any of these strategies at any of these scopes, with any seed. */
typedef struct {
    uint32_t strategies;
    uint32_t scopes;
} Selection;

bool selection_takes(Selection selection, const Trial *trial);
bool has_trials(const Records *records, Selection selection);
uint32_t count_trials(const ProjectResults *project, Selection selection);

/* Adds the identities of the patches to a set, and returns how many are new to it. */
uint32_t gather_patches(const ProjectResults *project, Selection selection, Map *identities);

/* The distinct patches, and the projects that have one. */
uint32_t count_patches(const ProjectResults *project, Selection selection);
uint32_t count_patched(const Records *records, Selection selection);

/* What attempts are counted up to, from the last such thing in the trial. */
typedef enum { MILESTONE_PATCH, MILESTONE_FITTING, MILESTONES } Milestone;

extern const char *const MILESTONE_NAMES[MILESTONES];

void gather_attempts(const ProjectResults *project, Selection selection, Milestone milestone,
                     Sample *attempts);

/* Those of all projects. The caller frees the sample. */
Sample pool_attempts(const Records *records, Selection selection, Milestone milestone);

#endif

/* What a study is asked to run. */
#ifndef DEEPREPAIR_STUDY_DESIGN_H
#define DEEPREPAIR_STUDY_DESIGN_H

#include "repair/repair.h"

/* A trial is one treatment applied to one project. */
typedef struct {
    Strategy strategy;
    Scope scope;
    uint64_t seed;
} Treatment;

typedef Array(Treatment) Treatments;

typedef struct {
    const char *name; /* of its folder */
    const char *root;
} StudyProject;

/* A budget of attempts lets a project's trials share verdicts. Time then only caps a trial. */
typedef struct {
    const char *out; /* absolute */
    Array(StudyProject) projects;
    Treatments treatments;
    SessionOptions session; /* but for the root and the output folder */
    RepairOptions repair;   /* but for the treatment; without a budget, at its type's limit */
    const Progress *progress;
} Design;

/* Adds the folders as projects. Fails if one is missing, or if two have one name. */
bool design_add_projects(Design *design, const Strings *folders, Arena *arena, Error *error);

/* Adds every combination. The strategies and scopes are bits. */
void design_add_treatments(Design *design, uint32_t strategies, uint32_t scopes,
                           const uint64_t *seeds, uint32_t seed_count);

/* Appends the treatments whose trials of the project are not stored. */
void design_find_missing(const Design *design, const StudyProject *project, Treatments *missing);

/* The trials that are not stored although their projects have not failed. */
uint32_t design_count_unfinished(const Design *design);

void design_free(Design *design);

#endif

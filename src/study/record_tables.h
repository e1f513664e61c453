/* Tables that list a study's records. The caller frees each. */
#ifndef DEEPREPAIR_STUDY_RECORD_TABLES_H
#define DEEPREPAIR_STUDY_RECORD_TABLES_H

#include "report/table.h"
#include "study/records.h"

/* A row for each project, trial, and patch of a trial. */
Table list_projects(const Records *records);
Table list_trials(const Records *records);
Table list_patches(const Records *records);

/* A row for each project, strategy and scope, with the distinct patches of all its seeds. */
Table list_bugs(const Records *records);

/* The same as the paper sets it: a column for each strategy, with the scopes that gave a patch. */
Table list_bugs_by_strategy(const Records *records);

/* The trials that time ended before their attempts did. */
Table list_capped(const Records *records);

#endif

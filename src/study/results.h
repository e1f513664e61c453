/* A study's results: a CSV file for each table, and study.html. All can be made again. */
#ifndef DEEPREPAIR_STUDY_RESULTS_H
#define DEEPREPAIR_STUDY_RESULTS_H

#include "study/records.h"

bool results_write(const Records *records, Error *error);

/* Whether it writes a file of this name. */
bool results_have_file(const char *name);

#endif

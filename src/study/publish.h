/* A study's results: a CSV file for each table, and study.html. All can be made again. */
#ifndef DEEPREPAIR_STUDY_PUBLISH_H
#define DEEPREPAIR_STUDY_PUBLISH_H

#include "study/records.h"

bool publish(const Records *records, Error *error);

/* Whether it writes a file of this name. */
bool publish_writes(const char *name);

#endif

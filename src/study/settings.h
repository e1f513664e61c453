/* The settings that all trials of a study have in common, in OUT/study.json. */
#ifndef DEEPREPAIR_STUDY_SETTINGS_H
#define DEEPREPAIR_STUDY_SETTINGS_H

#include <jansson.h>

#include "study/design.h"

bool settings_exist(const char *out);

/* Whether the study was begun by a version that had no context model. */
bool settings_predate_context_model(const char *out);

/* Stores the design's for a new study, or if it `replaces`. Else they must be the stored ones. */
bool settings_store_or_check(const Design *design, bool replaces, Error *error);

/* An object with each flag's value as a text, which the caller releases. */
json_t *settings_read(const char *out, Error *error);

#endif

/* A study's stored files: JSON objects with a format version, each written by rename. */
#ifndef DEEPREPAIR_STUDY_STUDY_FILE_H
#define DEEPREPAIR_STUDY_STUDY_FILE_H

#include <jansson.h>

#include "base/error.h"

/* Adds the version, and releases the object. */
bool study_file_write(const char *path, json_t *fields, Error *error);

/* The caller releases it. Fails if it is damaged, or of a newer format. */
json_t *study_file_read(const char *path, Error *error);

/* Says that the file is damaged, and is false. */
bool study_file_refuse(const char *path, const char *reason, Error *error);

#endif

/* A study's stored files: JSON objects with a format version, each written by rename. */
#ifndef DEEPREPAIR_STUDY_DOCUMENT_H
#define DEEPREPAIR_STUDY_DOCUMENT_H

#include <jansson.h>

#include "base/error.h"

/* Adds the version, and releases the object. */
bool document_write(const char *path, json_t *fields, Error *error);

/* The caller releases it. Fails if it is damaged, or of a newer format. */
json_t *document_read(const char *path, Error *error);

/* Says that the file is damaged, and is false. */
bool document_refuse(const char *path, const char *reason, Error *error);

#endif

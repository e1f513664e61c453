/* Stored JSON objects whose field "format" gives the version of their layout. */
#ifndef DEEPREPAIR_REPORT_VERSIONED_JSON_H
#define DEEPREPAIR_REPORT_VERSIONED_JSON_H

#include <jansson.h>

#include "base/error.h"

typedef struct {
    int version;
    const char *damage_hint; /* the user's next step if such a file is damaged */
} JsonFormat;

/* Writes the version and then the fields, which it releases. */
bool versioned_json_write(const char *path, const JsonFormat *format, json_t *fields, Error *error);

/* The caller releases the object. NULL if the file cannot be read, is damaged, or is newer. */
json_t *versioned_json_read(const char *path, const JsonFormat *format, Error *error);

/* Says that the file is damaged, and is false. */
bool versioned_json_refuse(const char *path, const JsonFormat *format, const char *reason,
                           Error *error);

#endif

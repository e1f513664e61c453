/* The little that is read from a class file (JVM specification, chapter 4). */
#ifndef DEEPREPAIR_PROJECT_FORMATS_CLASS_FILE_H
#define DEEPREPAIR_PROJECT_FORMATS_CLASS_FILE_H

#include "base/text.h"

/* The texts point into the file's bytes. */
typedef struct {
    Text name;        /* with slashes: "a/B$C" */
    Text source_file; /* "B.kt"; empty if the compiler did not record it */
} ClassOrigin;

/* False if the bytes are not those of a class. */
bool class_file_read_origin(Text bytes, ClassOrigin *origin);

#endif

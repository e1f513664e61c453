/* What a change does to one file of any kind. */
#ifndef DEEPREPAIR_BASE_FILE_CHANGE_H
#define DEEPREPAIR_BASE_FILE_CHANGE_H

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"
#include "base/text.h"

/* The `data` of a side is NULL where the file does not exist. */
typedef struct {
    const char *path; /* absolute */
    Text before;
    Text after;
} FileChange;

typedef Array(FileChange) FileChanges;

/* Whether either side has a zero byte, which is how git tells. */
bool file_change_is_binary(const FileChange *change);

/* Whether a write to the path lands below the folder, whatever links lie on its way. */
bool path_stays_below(const char *path, const char *folder);

/* Writes the bytes, or removes the file if they are absent. A file that exists keeps its
 * permissions, and a link in its place is not followed. */
bool file_put(const char *path, Text bytes, Error *error);

#endif

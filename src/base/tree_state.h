/* The state of all that can be read below a folder, through links too. Unlike file_stamp it goes by
 * the time of the last change, which no program can set back. So a state never comes again. */
#ifndef DEEPREPAIR_BASE_TREE_STATE_H
#define DEEPREPAIR_BASE_TREE_STATE_H

#include "base/array.h"

typedef struct {
    uint64_t stamp;
    uint64_t settable_stamp; /* that of file_stamp */
    int64_t last_change;     /* in nanoseconds, on the file system's clock */
} TreeState;

/* `left_out` may be NULL. Ignored folders are left out too. */
TreeState tree_state_read(const char *path, const Strings *left_out);

#endif

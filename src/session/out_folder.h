/* The folder that a run writes to, and holds against other runs. */
#ifndef DEEPREPAIR_SESSION_OUT_FOLDER_H
#define DEEPREPAIR_SESSION_OUT_FOLDER_H

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"

/* Its default name, in the project's root. */
#define OUT_FOLDER ".deeprepair"

typedef struct {
    const char *path;  /* absolute; NULL until it is held */
    const char *cache; /* what a later run can reuse or make again */
    const char *work;  /* emptied before and after each run */
    int lock;
    int64_t opened; /* when, as a TreeState's last change */
} OutFolder;

/* Makes the folder if need be, and locks it. Fails if another run has it, or if someone else's
 * file in it would be overwritten. */
bool out_folder_open(OutFolder *out, const char *path, Arena *arena, Error *error);

/* Appends the paths that runs write. That is the folder itself, unless it is the project's root. */
void out_folder_list_own(const OutFolder *out, const char *root, Arena *arena, Strings *paths);

/* Sets `opened` to now. */
bool out_folder_note_time(OutFolder *out, Error *error);

/* Accepts one that is not held. */
/* Keeps other processes from the folder until this one opens and closes it, or ends. */
bool out_folder_reserve(const char *path, Arena *arena, Error *error);

void out_folder_close(OutFolder *out);

#endif

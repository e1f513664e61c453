/* The system calls that create, change or remove a file, or change its mode, owner or times. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_FILE_CALLS_H
#define DEEPREPAIR_BASE_CONFINEMENT_FILE_CALLS_H

#include "base/confinement/call.h"
#include "base/confinement/filter.h"

void file_calls_add_to(Filter *filter);

/* Refuses the call unless it stays below the `writable` paths, which are real ones. False if it is
 * no such call. */
bool file_calls_judge(Call *call, const Strings *writable);

/* The same for a call that creates the file of this real path. */
void file_calls_judge_creation(Call *call, const char *path, const Strings *writable);

#endif

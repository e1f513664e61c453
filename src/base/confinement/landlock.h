/* Confining writes with Linux's Landlock. Unlike the supervisor, it cannot be outrun, but it knows
 * nothing of a file's mode and times, and does not tell what it has refused. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_LANDLOCK_H
#define DEEPREPAIR_BASE_CONFINEMENT_LANDLOCK_H

#include "base/array.h"
#include "base/error.h"

/* Its first version (Linux 5.13 to 5.18) does not count. That refuses to move a file into another
 * folder, even where a process may write. */
bool landlock_is_available(void);

/* Whether every process may write to it, as to /dev/null. */
bool landlock_is_harmless_device(const char *path);

/* From now on the calling thread, and every process that it starts, can write only below the
 * `writable` paths and to harmless devices. Other threads are not affected. */
bool landlock_enter(const Strings *writable, bool is_supervised, Error *error);

#endif

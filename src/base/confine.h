/* Confining writes with Linux's Landlock. Reading, running programs and the network stay open. */
#ifndef DEEPREPAIR_BASE_CONFINE_H
#define DEEPREPAIR_BASE_CONFINE_H

#include "base/array.h"
#include "base/error.h"

/* Whether the kernel has Landlock and lets this process use it. */
bool confine_available(void);

/* Whether a confined process cannot rename or hard-link a file into another folder, even where it
 * may write. Landlock's first version (Linux 5.13 to 5.18) refuses that with EXDEV, and has no rule
 * to allow it. */
bool confine_refuses_moves(void);

/* From now on the calling thread, and every process that it starts, can write only below the
 * `writable` paths and to harmless devices. Other threads are not affected. */
bool confine_thread(const Strings *writable, Error *error);

#endif

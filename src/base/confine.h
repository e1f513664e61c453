/* Confining writes with Linux's Landlock. Reading, running programs and the network stay open. */
#ifndef DEEPREPAIR_BASE_CONFINE_H
#define DEEPREPAIR_BASE_CONFINE_H

#include "base/array.h"
#include "base/error.h"

/* Whether the kernel has Landlock and lets this process use it. */
bool confine_available(void);

/* From now on the calling thread, and every process that it starts, can write only below the
 * `writable` paths and to harmless devices. Other threads are not affected. */
bool confine_thread(const Strings *writable, Error *error);

#endif

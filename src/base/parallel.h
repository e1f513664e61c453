/* Fork and join. */
#ifndef DEEPREPAIR_BASE_PARALLEL_H
#define DEEPREPAIR_BASE_PARALLEL_H

#include <stdint.h>

/* The cores that this process may use. */
uint32_t parallel_cores(void);

/* Calls `task` once for each item below `count`, handing items out in order to at most `threads`
 * threads, the caller's among them. No two calls with one `thread` overlap. */
void parallel_for(uint32_t count, uint32_t threads,
                  void (*task)(void *context, uint32_t item, uint32_t thread), void *context);

/* Many short loops of that kind. `prepare` runs alone before each, and returns its count of items,
 * or 0 to end. The threads stay awake between loops, since waking a core can take longer than a
 * loop. */
void parallel_rounds(uint32_t threads, uint32_t (*prepare)(void *context),
                     void (*task)(void *context, uint32_t item, uint32_t thread), void *context);

#endif

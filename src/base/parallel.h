/* Fork and join. */
#ifndef DEEPREPAIR_BASE_PARALLEL_H
#define DEEPREPAIR_BASE_PARALLEL_H

#include <stdint.h>

/* The cores that this process may use. */
uint32_t parallel_cores(void);

/* Calls `task` once for each item below `count`, handing items out in order to at most `lanes`
 * threads, the caller's among them. No two calls with one `lane` overlap. */
void parallel_for(uint32_t count, uint32_t lanes,
                  void (*task)(void *context, uint32_t item, uint32_t lane), void *context);

#endif

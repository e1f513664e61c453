/* Delta debugging (Zeller and Hildebrandt's ddmin). */
#ifndef DEEPREPAIR_HISTORY_DELTA_DEBUG_H
#define DEEPREPAIR_HISTORY_DELTA_DEBUG_H

#include <stdbool.h>

#include "base/array.h"

/* Reduces the items, for which `holds` is true, to a subset for which it is true and from which no
 * single item can be taken. Their order stays. `holds` may be asked of one subset twice. */
void delta_debug(Indices *items, bool (*holds)(void *context, const Indices *subset),
                 void *context);

#endif

/* Judging one batch. */
#ifndef DEEPREPAIR_VALIDATE_FAST_H
#define DEEPREPAIR_VALIDATE_FAST_H

#include "validate/docket.h"
#include "validate/station.h"

/* Compiles the variants, which it may reorder and overwrite, and tests those that compile. */
bool fast_judge(Station *station, Docket *docket, Variant *variants, uint32_t count, bool in_place,
                Error *error);

/* Records those of a screen that do not compile. */
bool fast_screen(Station *station, Docket *docket, Variant *variants, uint32_t count, Error *error);

#endif

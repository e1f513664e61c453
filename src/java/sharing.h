/* Which edits of one point can share a carrier of batch.h. They must look the same to the code
 * around them, so that javac's verdict on each is the one that it would give alone. */
#ifndef DEEPREPAIR_JAVA_SHARING_H
#define DEEPREPAIR_JAVA_SHARING_H

#include "model/edit.h"

typedef enum {
    SHARES_COMPLETING, /* statements that can complete normally */
    SHARES_ABRUPT,     /* statements that cannot */
    SHARES_CONDITION,  /* versions of the point's condition, or of one that wraps it */
    SHARES_VALUE,      /* versions of the value of the variable that the point declares */
    SHARES_NOTHING,
} Sharing;

typedef struct {
    Sharing sharing;
    Span host; /* of a rewrite: the text of which the carrier holds a version for each edit */
} Seat;

Seat sharing_seat(const Model *model, const Edit *edit);

#endif

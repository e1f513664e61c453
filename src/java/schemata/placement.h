/* Which edits can share a schema of batch.h. They must look the same to the code around them, so
 * that javac's verdict on each is the one that it would give alone. */
#ifndef DEEPREPAIR_JAVA_SCHEMATA_PLACEMENT_H
#define DEEPREPAIR_JAVA_SCHEMATA_PLACEMENT_H

#include "model/edit.h"

/* How the edits of a group are switched, in the order in which groups are written at a point. */
typedef enum {
    FORM_BEFORE,    /* statements in a switch before the point */
    FORM_WRAP,      /* a choice of conditions around it */
    FORM_INSTEAD,   /* statements in a switch in its place */
    FORM_CONDITION, /* a choice of conditions in the place of its own */
    FORM_VALUE,     /* a switch that assigns the variable that it declares */
    FORM_AFTER,
} Form;

typedef enum {
    SHARES_METHOD,     /* to the code around it, it looks like no edit at all */
    SHARES_COMPLETING, /* with those of its point and form that can complete normally */
    SHARES_ABRUPT,     /* with those that cannot */
    SHARES_NOTHING,
} Sharing;

typedef struct {
    Form form;
    Sharing sharing;
    bool is_abrupt;
    /* Though it shares no method, an error inside it shows just the same if it is put beside its
     * point among other edits, and it causes none inside those. */
    bool can_be_checked_in_place;
    Span host; /* of a rewrite: the text of which the schema holds a version for each edit */
} Placement;

Placement placement_of(const Model *model, const Edit *edit);

#endif

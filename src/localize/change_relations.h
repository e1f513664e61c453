/* How each statement stands to a change that broke tests. */
#ifndef DEEPREPAIR_LOCALIZE_CHANGE_RELATIONS_H
#define DEEPREPAIR_LOCALIZE_CHANGE_RELATIONS_H

#include "history/regression.h"

/* The likeliest to need the fix come last. */
typedef enum {
    RELATION_NONE,
    RELATION_NEAR,      /* in a method with a breaking hunk, or in another hunk of the change */
    RELATION_DEPENDENT, /* it holds or is inside a changed one, uses what that sets, or calls or is
                           called by it */
    RELATION_CHANGED,   /* by a breaking hunk, or beside what that removed */
    RELATIONS
} Relation;

/* One for each statement. The caller frees them. */
Relation *change_relations_find(const Model *model, const Regression *regression);

#endif

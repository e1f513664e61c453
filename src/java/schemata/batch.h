/* Many edits of one file in one source text, each switched on at run time, such that javac rejects
 * in it exactly the edits that it would reject alone.
 *
 * A mutant schema is a copy of a method that holds edits which can share it. When javac reports an
 * error inside an edit, we drop only that edit. For an error elsewhere in a schema we drop all its
 * edits, unless they are of the kind that should cause none. The original method calls the selected
 * schema. A constructor's copies are moved into it once they are compiled. What cannot be copied is
 * edited in place, one schema a text. */
#ifndef DEEPREPAIR_JAVA_SCHEMATA_BATCH_H
#define DEEPREPAIR_JAVA_SCHEMATA_BATCH_H

#include "java/schemata/placement.h"

/* Variants stand by member, then by schema, point and form. */
typedef struct {
    Patch patch; /* of one edit, if it is to be in a batch */
    Placement placement;
    uint32_t number; /* of its candidate */
    uint32_t schema;
    uint32_t slot; /* selects it; slots ascend */
    Span own;      /* in the batch's text: its edit, and */
    Span shared;   /* its schema's body */
} Variant;

/* The member that its first edit is in; NONE if that has no point. */
uint32_t variant_member(const Model *model, const Variant *variant);

/* Appends the text, and sets the variants' spans. With `in_place` there is just one schema. */
void batch_write(const Model *model, Variant *variants, uint32_t count, bool in_place, Buffer *out);

#endif

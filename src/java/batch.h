/* Many edits of one file in one source text, each switched on at run time, such that javac rejects
 * in it exactly the edits that it would reject alone.
 *
 * A carrier is a copy of a method that holds edits which can share it. So an error inside an edit
 * is that edit's. An error elsewhere in a carrier is all its edits', unless they are of the kind
 * that should cause none. The original method calls the selected carrier. What cannot be copied is
 * edited in place, one carrier a text. */
#ifndef DEEPREPAIR_JAVA_BATCH_H
#define DEEPREPAIR_JAVA_BATCH_H

#include "java/sharing.h"

/* Variants stand by member, then by carrier, point and form. */
typedef struct {
    Patch patch; /* of one edit, if it is to be in a batch */
    Seat seat;
    uint32_t number; /* of its candidate */
    uint32_t carrier;
    uint32_t slot; /* selects it; slots ascend */
    Span own;      /* in the batch's text: its edit, and */
    Span shared;   /* its carrier's body */
} Variant;

/* Appends the text, and sets the variants' spans. With `in_place` there is just one carrier. */
void batch_write(const Model *model, Variant *variants, uint32_t count, bool in_place, Buffer *out);

#endif

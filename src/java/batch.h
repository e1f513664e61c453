/* Many edits of one file in one source text, each switched on at run time, such that javac rejects
 * in it exactly the edits that it would reject alone.
 *
 * A carrier is a copy of a method in which the point is edited. Where several ingredients look the
 * same to the code around the point, one carrier holds them all in a switch. So an error inside an
 * ingredient is that edit's, and an error elsewhere in the carrier is all its edits'. The original
 * method calls the selected carrier. What cannot be copied is edited in place, one carrier a text.
 */
#ifndef DEEPREPAIR_JAVA_BATCH_H
#define DEEPREPAIR_JAVA_BATCH_H

#include "java/sharing.h"

typedef struct {
    Patch patch; /* of one edit, if it is to be in a batch */
    Seat seat;
    uint32_t carrier; /* a carrier's variants stand together, and carriers in the order of points */
    uint32_t number;  /* selects it in its carrier */
    Span own;         /* in the batch's text: its ingredient, and */
    Span shared;      /* its carrier's body */
} Variant;

/* Appends the text, and sets the variants' spans. With `in_place` there is just one carrier. */
void batch_write(const Model *model, Variant *variants, uint32_t count, bool in_place, Buffer *out);

#endif

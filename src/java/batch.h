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

#include "model/edit.h"

typedef enum {
    SHARES_COMPLETING, /* with others that can complete normally */
    SHARES_ABRUPT,     /* with others that cannot */
    SHARES_NOTHING,
} Sharing;

/* With which edits of the same point and operator this one can share a carrier. */
Sharing batch_sharing(const Model *model, const Edit *edit);

typedef struct {
    const Edit *edit;
    Sharing sharing;
    uint32_t carrier; /* a carrier's variants stand together, and carriers in the order of points */
    uint32_t number;  /* selects it in its carrier */
    Span own;         /* in the batch's text: its ingredient, and */
    Span shared;      /* its carrier's body */
} Variant;

/* Appends the text, and sets the variants' spans. With `in_place` there is just one carrier. */
void batch_write(const Model *model, Variant *variants, uint32_t count, bool in_place, Buffer *out);

#endif

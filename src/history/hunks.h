/* Where two versions of a Java file differ in their tokens. Blanks and comments make no hunk.
 * Hunks that open and close a bracket together are joined, so that each can be undone alone. */
#ifndef DEEPREPAIR_HISTORY_HUNKS_H
#define DEEPREPAIR_HISTORY_HUNKS_H

#include "model/source.h"

typedef struct {
    Span old;
    Span now;
} TextHunk;

typedef Array(TextHunk) TextHunks;

/* Appends hunks of whole lines, each line with the comments before it. */
void hunks_of_lines(Text old, Text now, TextHunks *hunks);

/* Appends the hunks of single tokens inside a hunk. With `joins` they are joined as above. */
void hunks_of_tokens(Text old, Text now, TextHunk within, bool joins, TextHunks *hunks);

#endif

/* Java text for a page, coloured by its tokens. */
#ifndef DEEPREPAIR_REPORT_HIGHLIGHT_H
#define DEEPREPAIR_REPORT_HIGHLIGHT_H

#include "model/source.h"

typedef struct {
    Text text;
    uint8_t *styles; /* one for each byte */
} HighlightedCode;

/* Of a whole file, since a line alone does not show whether it is in a comment. */
HighlightedCode highlight_code(Text text, Arena *arena);

/* Marks the tokens between what two stretches of lines have in common at their starts and ends.
 * Parts, and lines below, are slices of their code's text. */
void highlight_difference(HighlightedCode *a, Text a_part, HighlightedCode *b, Text b_part);

/* Appends a table's cell for a line, without its line end and its first `indent` blanks. */
void highlight_write_cell(const HighlightedCode *code, Text line, size_t indent, const char *class,
                          Buffer *out);

/* The blanks that open a line; SIZE_MAX if it has nothing else. */
size_t highlight_indent(Text line);

#endif
